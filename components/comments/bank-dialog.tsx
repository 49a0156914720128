import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { saveCommentAction } from "@/app/actions/rubrics";
import { matchesSearch } from "@/lib/text/words";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { commentsQuery } from "./queries";
import { SavedComment, SavedCommentEditor } from "./saved-comment";
import { useBankAction } from "./use-bank-action";

const MAX_SHOWN = 40;

type Props = { assignmentId: string; questionId: string; onClose: () => void };

export function BankDialog({ assignmentId, questionId, onClose }: Props) {
  const { data, error } = useQuery(commentsQuery(assignmentId, questionId));
  const [typed, setTyped] = useState("");
  const [isAdding, setAdding] = useState(false);
  const [deleted, setDeleted] = useState<string>();
  const restore = useBankAction(saveCommentAction);
  const search = useRef<HTMLInputElement>(null);
  const backToSearch = () => search.current?.focus();
  useEffect(() => search.current?.focus(), []);
  const matches = (data ?? []).flatMap(({ id, text }) =>
    id && matchesSearch(typed, [text]) ? { id, text } : [],
  );
  const undo = (text: string) =>
    restore.mutate({ assignmentId, text }, { onSuccess: () => setDeleted(undefined) });
  return (
    <Dialog title="Comment bank" onClose={onClose}>
      <p className="text-muted">
        The course's markers share these. Changing one changes nobody's feedback.
      </p>
      <div className="flex gap-2">
        <input
          ref={search}
          type="search"
          aria-label="Search the bank"
          placeholder="Search the bank"
          className="control flex-1"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          // The dialog may be inside a form, which Enter would send.
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
        <Button icon={Plus} onClick={() => setAdding(true)}>
          New comment
        </Button>
      </div>
      {isAdding && (
        <SavedCommentEditor
          assignmentId={assignmentId}
          onDone={() => {
            setAdding(false);
            backToSearch();
          }}
        />
      )}
      {deleted && (
        <Notice>
          Deleted.{" "}
          <button type="button" className="link underline" onClick={() => undo(deleted)}>
            Undo
          </button>
        </Notice>
      )}
      <ErrorNotice error={restore.error ?? error} />
      {!data && !error && <Loading>Loading comments…</Loading>}
      {data && matches.length === 0 && (
        <p className="py-3 text-center text-muted">
          {typed ? "Nothing matches." : "No saved comments yet."}
        </p>
      )}
      <ul aria-label="Saved comments" className="divide-y border-t empty:hidden">
        {matches.slice(0, MAX_SHOWN).map((saved) => (
          <li key={saved.id} className="py-1.5">
            <SavedComment
              assignmentId={assignmentId}
              saved={saved}
              onEdited={backToSearch}
              onDeleted={() => {
                setDeleted(saved.text);
                backToSearch();
              }}
            />
          </li>
        ))}
      </ul>
      {matches.length > MAX_SHOWN && (
        <p className="text-xs text-muted">
          {MAX_SHOWN} of {matches.length}. Search to find the others.
        </p>
      )}
    </Dialog>
  );
}
