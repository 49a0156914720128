import { useState } from "react";
import { setQuizOpenAction } from "@/app/actions/quizzes";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button, ButtonLink } from "../ui/button";
import { ConfirmDialog } from "../ui/dialog";
import { Checkbox } from "../ui/field";
import { Notice } from "../ui/notice";
import { PrintDialog } from "./print-dialog";

export function quizStage({ state, started }: NonNullable<Pipeline["quiz"]>) {
  if (state === "open") return { state: `Open, ${started} started`, share: 0.5 };
  return state ? { state: "Closed", share: 1 } : { state: "Not open", share: 0 };
}

/** The buttons of a quiz's own stage on its card. */
export function QuizControls({ pipeline, isNext }: { pipeline: Pipeline; isNext: boolean }) {
  const { id, name, quiz, feedbackReleased } = pipeline;
  const course = useCourse();
  const [dialog, setDialog] = useState<"Open" | "Close" | "print">();
  const [despiteKey, setDespiteKey] = useState(false);
  const change = useAction(setQuizOpenAction, () => setDialog(undefined));
  const verb = quiz?.state === "open" ? "Close" : "Open";
  function close(): void {
    setDialog(undefined);
    change.reset();
  }
  return (
    <>
      {course.isInstructor && !feedbackReleased && (
        <Button
          size="small"
          variant={isNext ? "primary" : "plain"}
          aria-label={`${verb} ${name}`}
          onClick={() => {
            setDespiteKey(false);
            setDialog(verb);
          }}
        >
          {verb}
        </Button>
      )}
      <ButtonLink size="small" href={linksOf(course.id).quizPreview(id)}>
        Student view
      </ButtonLink>
      <Button size="small" onClick={() => setDialog("print")}>
        Print
      </Button>
      {dialog === "print" && <PrintDialog {...{ id, name }} onClose={close} />}
      {dialog && dialog !== "print" && (
        <ConfirmDialog
          title={`${dialog} ${name}?`}
          confirm={`${dialog} the quiz`}
          request={change}
          onConfirm={() => change.mutate({ assignmentId: id, open: dialog === "Open", despiteKey })}
          onClose={close}
        >
          <p>
            {dialog === "Open"
              ? "Students who have joined the course will find it on their home page, and can answer until they hand in or you close it. The due date only flags late work."
              : "Whatever students have saved is handed in for them, and flagged as a draft. If you open the quiz again, those students can go on."}
          </p>
          {dialog === "Open" && quiz?.keyShown && (
            <>
              <Notice tone="warn">
                Feedback has shown the key to everyone whose answers were in, so the quiz opens only
                for the others. They may have been told it.
              </Notice>
              <Checkbox
                label="Also let those whom the closing cut off go on"
                checked={despiteKey}
                onChange={({ target }) => setDespiteKey(target.checked)}
              />
            </>
          )}
        </ConfirmDialog>
      )}
    </>
  );
}
