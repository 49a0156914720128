import { revalidateAction } from "@/app/actions/assignments";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { isBlocking } from "@/lib/dialects/problems";
import { plural } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { FailureText } from "../submissions/failure-text";
import { Button } from "../ui/button";
import { Link } from "../ui/link";
import { ErrorNotice, Notice } from "../ui/notice";
import { ProblemList } from "./problem-list";
import { ProfileNotices } from "./profile-notices";

export function CardNotices({ pipeline }: { pipeline: Pipeline }) {
  const { id, source, failed, firstFailure, submitted, autograded, proposal } = pipeline;
  const course = useCourse();
  const revalidate = useAction(revalidateAction);
  const { problems, validationFailure, validating, engine } = source;
  const blocked = problems.some(isBlocking);
  const again = course.isInstructor && !validating && !pipeline.quiz && (
    <Button
      size="small"
      className="mt-2.5"
      busy={revalidate.isPending}
      onClick={() => revalidate.mutate(id)}
    >
      Validate again
    </Button>
  );
  return (
    <div className="flex flex-col gap-2.5 border-t px-4 py-3 empty:hidden">
      <ProfileNotices pipeline={pipeline} />
      {proposal && (
        <Notice tone={proposal.overtaken ? "warn" : "accent"}>
          A change to the source by {proposal.author}{" "}
          {proposal.overtaken ? "was overtaken by a newer version" : "is waiting to be applied"}.{" "}
          <Link className="underline" href={linksOf(course.id).assignment(id, "versions")}>
            Review the change
          </Link>
        </Notice>
      )}
      {pipeline.scheduleFailure && (
        <Notice tone="bad">
          A step of the{" "}
          <Link className="underline" href={linksOf(course.id).assignment(id, "schedule")}>
            schedule
          </Link>{" "}
          failed. {pipeline.scheduleFailure}
        </Notice>
      )}
      {validationFailure && (
        <Notice tone="bad">
          <p>The server could not run the source. {validationFailure}</p>
          {again}
        </Notice>
      )}
      {firstFailure && (
        <Notice tone="bad">
          <Link className="underline" href={linksOf(course.id).submissions(id, "failed")}>
            {plural(failed, "submission")}
          </Link>{" "}
          could not be run. <FailureText failure={firstFailure} />
        </Notice>
      )}
      {problems.length > 0 && (
        <details open={blocked || submitted === 0}>
          <summary className={blocked ? "text-bad" : "text-warn"}>
            {plural(problems.length, "problem")} in the source
            {blocked ? ": it cannot be graded yet" : ". It can be used as it is."}
          </summary>
          <div className="pt-2.5">
            <ProblemList problems={problems} />
            {!validationFailure && again}
            {again && submitted > 0 && !validationFailure && !(blocked && autograded > 0) && (
              <span className="ml-2 text-xs text-muted">
                This makes a new version, so the class must be autograded again.
              </span>
            )}
          </div>
        </details>
      )}
      {engine?.name === "reference" && !blocked && (
        <details className="text-muted">
          <summary>Each submission starts a new kernel, which is slower.</summary>
          <p className="pt-1.5 whitespace-pre-wrap wrap-anywhere">{engine.reason}</p>
        </details>
      )}
      <ErrorNotice error={revalidate.error} />
    </div>
  );
}
