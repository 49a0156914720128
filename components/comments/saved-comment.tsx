import { Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { deleteCommentAction, saveCommentAction } from "@/app/actions/rubrics";
import { MAX_SAVED_LENGTH } from "@/lib/comments/limits";
import { Button } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { MarkdownPreview, MarkdownText } from "./markdown-text";
import { useBankAction } from "./use-bank-action";

type Saved = { id: string; text: string };
type EditorProps = { assignmentId: string; saved?: Saved; onDone: () => void };

export function SavedCommentEditor({ assignmentId, saved, onDone }: EditorProps) {
  const [seen] = useState(saved);
  const [text, setText] = useState(saved?.text ?? "");
  const save = useBankAction(saveCommentAction);
  // A refusal has shown the colleague's text, so saving again replaces it knowingly.
  const replaces = save.error?.message.includes(`“${saved?.text}”`) ? saved : seen;
  return (
    <div className="flex flex-col gap-1.5">
      <textarea
        // biome-ignore lint/a11y/noAutofocus: it takes the place of the button that was pressed
        autoFocus
        aria-label="Saved comment"
        maxLength={MAX_SAVED_LENGTH}
        className="control field-sizing-content h-auto max-h-64 min-h-14 w-full py-1.5"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <MarkdownPreview text={text} className="rounded-md bg-sunken px-2 py-1.5" />
      <ErrorNotice error={save.error} />
      <div className="flex justify-end gap-2">
        <Button size="small" variant="quiet" onClick={onDone}>
          Cancel
        </Button>
        <Button
          size="small"
          variant="primary"
          busy={save.isPending}
          onClick={() => save.mutate({ assignmentId, text, replaces }, { onSuccess: onDone })}
        >
          Save
        </Button>
      </div>
    </div>
  );
}

type Props = { assignmentId: string; saved: Saved; onDeleted: () => void; onEdited: () => void };

export function SavedComment({ assignmentId, saved, onDeleted, onEdited }: Props) {
  const [isEditing, setEditing] = useState(false);
  const remove = useBankAction(deleteCommentAction);
  function done() {
    setEditing(false);
    onEdited();
  }
  if (isEditing)
    return <SavedCommentEditor assignmentId={assignmentId} saved={saved} onDone={done} />;
  const tool = { size: "small", variant: "quiet" } as const;
  return (
    <>
      <div className="flex items-start">
        <MarkdownText text={saved.text} className="flex-1 py-1 pr-2" />
        <Button {...tool} icon={Pencil} aria-label="Edit" onClick={() => setEditing(true)} />
        <Button
          {...tool}
          icon={Trash2}
          aria-label="Delete"
          busy={remove.isPending}
          onClick={() =>
            remove.mutateAsync({ assignmentId, id: saved.id }).then(onDeleted, () => {})
          }
        />
      </div>
      <ErrorNotice error={remove.error} />
    </>
  );
}
