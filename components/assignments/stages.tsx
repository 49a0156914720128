import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { generateReleaseAction } from "@/app/actions/assignments";
import { autogradeAction, cancelAutogradeAction } from "@/app/actions/grading";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { apiUrl } from "../data/api";
import { useAction } from "../data/use-action";
import { FetchDialog } from "../lms/work/fetch-dialog";
import { QuizControls, quizStage } from "../quiz/quiz-controls";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { ImportSubmissionsDialog } from "../submissions/import-submissions-dialog";
import { Button, ButtonLink, DownloadLink } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { ProgressBar, Spinner } from "../ui/progress";
import { ProposeDialog } from "../versions/propose-dialog";
import { nextStep, type Step } from "./next-step";
import { PublishDialog } from "./publish-dialog";
import { ReleaseFeedbackDialog } from "./release-feedback-dialog";
import { SourceDialog } from "./source-dialog";

type StageProps = {
  name: string;
  state: ReactNode;
  share: number;
  working?: boolean;
  children: ReactNode;
};

const Stage = ({ name, state, share, working, children }: StageProps) => (
  <li aria-label={name} className="flex min-w-0 flex-col gap-2">
    <ProgressBar label={name} share={share} done={share >= 1} />
    <div>
      <div className="text-xs text-muted">{name}</div>
      <div className="flex items-center gap-1.5 font-medium tabular-nums">
        {state}
        {working && <Spinner />}
      </div>
    </div>
    <div className="flex flex-wrap gap-1.5 empty:hidden">{children}</div>
  </li>
);

const counted = (done: number, total: number) => ({
  share: total > 0 ? done / total : 0,
  state: total > 0 ? `${done} of ${total}` : "None yet",
});

export function Stages({ pipeline }: { pipeline: Pipeline }) {
  const {
    id,
    name,
    source,
    released,
    submitted,
    autograded,
    marked,
    failed,
    progress,
    feedbackReleased,
    lmsName,
  } = pipeline;
  const { published } = pipeline.publishing;
  const { id: courseId, isInstructor } = useCourse();
  const links = linksOf(courseId);
  const [open, setOpen] = useState<
    "source" | "propose" | "publish" | "import" | "fetch" | "feedback"
  >();
  const close = () => setOpen(undefined);
  const generate = useAction(generateReleaseAction);
  const autograde = useAction(autogradeAction);
  const cancel = useAction(cancelAutogradeAction);
  const next = nextStep(pipeline);
  const look = (step?: Step) =>
    ({ size: "small", variant: step === next ? "primary" : "plain" }) as const;
  const sourceIsSound = !source.validating && !source.validationFailure && next !== "source";

  return (
    <>
      <ol className="grid grid-cols-2 gap-x-3 gap-y-5 p-4 sm:grid-cols-3 lg:grid-cols-6">
        <Stage
          name="Source"
          state={source.validating ? "Validating" : `Version ${source.version}`}
          share={sourceIsSound ? 1 : 0.5}
          working={source.validating}
        >
          {isInstructor && (
            <Button
              {...look("source")}
              onClick={() => setOpen(submitted > 0 ? "propose" : "source")}
            >
              Replace
            </Button>
          )}
          <ButtonLink {...look()} href={links.assignment(id, "source")}>
            Preview
          </ButtonLink>
        </Stage>
        {pipeline.quiz ? (
          <Stage name="Quiz" {...quizStage(pipeline.quiz)}>
            <QuizControls pipeline={pipeline} isNext={next === "release"} />
          </Stage>
        ) : (
          <Stage
            name="Released"
            state={published ? "Published" : released ? "Generated" : "Not generated"}
            share={Number(released)}
          >
            {released && (
              <DownloadLink
                {...look()}
                icon={Download}
                href={apiUrl(`/assignments/${id}/files/release`)}
              >
                Student files
              </DownloadLink>
            )}
            {!released && isInstructor && (
              <Button
                {...look("release")}
                busy={generate.isPending}
                onClick={() => generate.mutate(id)}
              >
                Generate
              </Button>
            )}
            {isInstructor && (
              <Button {...look()} onClick={() => setOpen("publish")}>
                {published ? "Publishing" : "Publish"}
              </Button>
            )}
          </Stage>
        )}
        <Stage name="Submitted" {...counted(submitted, pipeline.students)}>
          {isInstructor && lmsName && (
            <Button {...look("import")} onClick={() => setOpen("fetch")}>
              Fetch from {lmsName}
            </Button>
          )}
          {isInstructor && (
            <Button {...look(lmsName ? undefined : "import")} onClick={() => setOpen("import")}>
              Import submissions
            </Button>
          )}
        </Stage>
        <Stage
          name={pipeline.quiz ? "Choices marked" : "Autograded"}
          {...(progress ? counted(progress.done, progress.total) : counted(autograded, submitted))}
          working={progress !== null}
        >
          {isInstructor && progress && (
            <Button {...look()} busy={cancel.isPending} onClick={() => cancel.mutate(id)}>
              Cancel
            </Button>
          )}
          {isInstructor && next === "autograde" && (
            <Button
              {...look("autograde")}
              busy={autograde.isPending}
              onClick={() => autograde.mutate({ assignmentId: id })}
            >
              {failed > 0 ? "Retry" : "Autograde"}
            </Button>
          )}
          {autograded > 0 && (
            <ButtonLink {...look()} href={links.submissions(id)}>
              Results
            </ButtonLink>
          )}
        </Stage>
        <Stage name="Marked" {...counted(marked, submitted)}>
          {submitted > 0 && (
            <ButtonLink {...look("mark")} href={links.grading(id)}>
              {marked < submitted ? `Mark ${submitted - marked}` : "Review"}
            </ButtonLink>
          )}
        </Stage>
        <Stage
          name="Feedback"
          state={feedbackReleased ? "Released" : "Hidden"}
          share={Number(feedbackReleased)}
        >
          {isInstructor && (submitted > 0 || feedbackReleased) && (
            <Button {...look("feedback")} onClick={() => setOpen("feedback")}>
              {feedbackReleased ? "Hide feedback" : "Release feedback"}
            </Button>
          )}
        </Stage>
      </ol>
      <ErrorNotice
        error={generate.error ?? autograde.error ?? cancel.error}
        className="mx-4 mb-4"
      />
      {open === "source" && <SourceDialog replacing={name} onClose={close} />}
      {open === "propose" && (
        <ProposeDialog assignment={pipeline} hasProposal={"proposal" in pipeline} onClose={close} />
      )}
      {open === "publish" && <PublishDialog pipeline={pipeline} onClose={close} />}
      {open === "import" && <ImportSubmissionsDialog assignment={pipeline} onClose={close} />}
      {open === "fetch" && lmsName && (
        <FetchDialog assignment={pipeline} lmsName={lmsName} onClose={close} />
      )}
      {open === "feedback" && <ReleaseFeedbackDialog pipeline={pipeline} onClose={close} />}
    </>
  );
}
