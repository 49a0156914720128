import { useRef } from "react";
import { CommentField } from "../../comments/comment-field";
import { useShortcuts } from "../keys/use-shortcuts";
import type { Editing } from "../saving/drafts-context";

type Props = {
  assignmentId: string;
  editing: Editing;
  name: string;
  hasKey: boolean;
  quiet?: boolean;
};

export function MarkComment({ assignmentId, editing, name, hasKey, quiet }: Props) {
  const { target, typed, type, leave } = editing;
  const field = useRef<HTMLTextAreaElement>(null);
  function focus(): void {
    field.current?.focus();
    field.current?.setSelectionRange(typed.comment.length, typed.comment.length);
  }
  useShortcuts({ c: focus }, hasKey);
  return (
    <CommentField
      key={target.submissionId}
      ref={field}
      assignmentId={assignmentId}
      questionId={target.questionId}
      label={`Comment on ${name}`}
      placeholder="Comment for the student"
      hidden={quiet && typed.comment === ""}
      value={typed.comment}
      onChange={(comment) => type("comment", { comment })}
      onBlur={leave}
    />
  );
}
