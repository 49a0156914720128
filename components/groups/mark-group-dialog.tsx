import { Undo2 } from "lucide-react";
import { KIND_NAMES } from "@/lib/answers/grouping";
import type { SavedMark } from "@/lib/grading/saved-mark";
import { plural } from "@/lib/text/words";
import { Button, Key } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading, Spinner } from "../ui/progress";
import { GroupHeading } from "./group-heading";
import { MemberList } from "./member-list";
import { useDialogKeys } from "./use-dialog-keys";
import { useGroupMarking } from "./use-group-marking";

type Props = {
  assignmentId: string;
  questionId: string;
  submissionId: string;
  /** The saved mark that the marker is looking at. Left out, it is whatever is stored. */
  mark?: SavedMark;
  onClose: () => void;
};

/** Gives one answer's mark to the rest of its group. With no mark to give, it only shows them. */
export function MarkGroupDialog({ assignmentId, questionId, submissionId, mark, onClose }: Props) {
  const marking = useGroupMarking(submissionId, questionId, mark);
  const { group, giving, chosen, busy, report, error, undo } = marking;
  const main = useDialogKeys();
  const isLoading = group === undefined && !error;
  const size = group?.members.filter(({ pulledOut }) => !pulledOut).length ?? 0;
  const title = group
    ? `${KIND_NAMES[group.kind]}: ${plural(size, "answer")} to ${questionId}`
    : `Answers to ${questionId}`;

  // One button throughout, which is never disabled, so that the focus stays on it.
  const footer = (
    <>
      {error && <ErrorNotice error={error} className="w-full" />}
      {report && !error ? (
        <Notice tone={report.tone} className="min-w-48 flex-1 py-1.5!">
          {report.text}
        </Notice>
      ) : (
        <p aria-hidden className="mr-auto hidden items-center gap-1.5 text-xs text-muted md:flex">
          <Key>↑</Key> <Key>↓</Key> move{" "}
          {giving && (
            <>
              <Key>Space</Key> tick
            </>
          )}{" "}
          <Key>Enter</Key> {chosen > 0 ? "give" : "close"}
        </p>
      )}
      {undo && (
        <Button
          icon={Undo2}
          onClick={() => {
            main.current?.focus();
            undo();
          }}
        >
          Undo
        </Button>
      )}
      {chosen > 0 && <Button onClick={onClose}>{report ? "Close" : "Cancel"}</Button>}
      <Button
        ref={main}
        variant="primary"
        aria-busy={busy || isLoading}
        onClick={() => busy || isLoading || (chosen > 0 ? marking.give() : onClose())}
      >
        {(busy || isLoading) && <Spinner />}
        {isLoading ? "Loading" : chosen > 0 ? `Give to ${plural(chosen, "other")}` : "Done"}
      </Button>
    </>
  );
  return (
    <Dialog wide {...{ title, footer, onClose }}>
      {isLoading && <Loading>Finding the group…</Loading>}
      {group === null && <Notice>This answer is no longer in a group.</Notice>}
      {group && (
        <>
          <GroupHeading group={group} giving={giving} />
          <MemberList {...{ assignmentId, questionId, group, marking }} />
        </>
      )}
    </Dialog>
  );
}
