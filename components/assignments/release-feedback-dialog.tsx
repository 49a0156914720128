import { useState } from "react";
import { releaseFeedbackAction } from "@/app/actions/assignments";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { plural } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { ConfirmDialog } from "../ui/dialog";
import { Checkbox } from "../ui/field";
import { Notice } from "../ui/notice";
import { FlagWarning } from "./flag-warning";

export function ReleaseFeedbackDialog({
  pipeline,
  onClose,
}: {
  pipeline: Pipeline;
  onClose: () => void;
}) {
  const { id, name, dueAt, submitted, marked, settings, quiz } = pipeline;
  // Fixed on opening, so that the button cannot turn into its opposite under the pointer.
  const [released] = useState(!pipeline.feedbackReleased);
  // Before the class's own due time, holding it would show it to nobody.
  const [afterDeadline, setAfterDeadline] = useState(() => !!dueAt && new Date(dueAt) < new Date());
  const change = useAction(releaseFeedbackAction, onClose);
  const verb = released ? "Release" : "Hide";
  return (
    <ConfirmDialog
      title={`${verb} feedback for ${name}?`}
      confirm={verb}
      request={change}
      onConfirm={() => change.mutate({ assignmentId: id, released, afterDeadline })}
      onClose={onClose}
    >
      {released && quiz ? (
        <p>
          {plural(submitted, "student")} will see their marks, comments and the right choices when
          they sign in, and later changes as you make them. Model answers stay hidden.
        </p>
      ) : released ? (
        <p>
          {plural(submitted, "student")} will see their marks, comments and notebook when they sign
          in, and later changes as you make them. Hidden tests and mark schemes{" "}
          {settings.revealSecrets ? "will be shown too" : "stay hidden"}.
        </p>
      ) : (
        <p>Students will no longer see their marks or comments here.</p>
      )}
      {released && dueAt && (
        <Checkbox
          label="Hold it from each student until their own deadline, and from later work until it is marked"
          checked={afterDeadline}
          onChange={({ target }) => setAfterDeadline(target.checked)}
        />
      )}
      {released && quiz?.state === "open" && (
        <Notice tone="warn">
          The quiz is still open. This closes it, and hands in whatever students have saved.
        </Notice>
      )}
      {released && marked < submitted && (
        <Notice tone="warn">
          Marking is not finished for {plural(submitted - marked, "student")}, who will see no total
          yet.
        </Notice>
      )}
      {released && <FlagWarning assignmentId={id} />}
    </ConfirmDialog>
  );
}
