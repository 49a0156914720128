import { MessageSquareText, Pencil, Trash2 } from "lucide-react";
import { type KeyboardEvent, useEffect, useRef } from "react";
import { CommentField } from "../../comments/comment-field";
import { MarkdownText } from "../../comments/markdown-text";
import { Button } from "../../ui/button";
import type { NoteBook, OwnedNote } from "./use-notes";

/** A cell that a note can be moved to. Only a student's cells have lines to choose. */
export type NoteCell = { notebook: string; id: string; number: number; source?: string };

const MAX_LINES_OFFERED = 500;

function spotsOf({ notebook, id: cellId, number, source = "" }: NoteCell) {
  const lines = source
    .split("\n", MAX_LINES_OFFERED)
    .flatMap((text, index) =>
      text.trim() ? { line: index + 1, name: `${index + 1}: ${text.trim().slice(0, 70)}` } : [],
    );
  return [{ line: null, name: `All of cell ${number}` }, ...lines].map(({ line, name }) => ({
    spot: { notebook, cellId, line },
    name,
  }));
}

type Props = { assignmentId: string; note: OwnedNote; book: NoteBook; cells: NoteCell[] };

function NoteEditor({ assignmentId, note, book, cells }: Props) {
  const place = useRef<HTMLSelectElement>(null);
  const text = useRef<HTMLTextAreaElement>(null);
  const { opensAtPlace } = book;
  useEffect(() => (opensAtPlace ? place : text).current?.focus(), [opensAtPlace]);
  const spots = cells.flatMap(spotsOf);
  const chosen = spots.findIndex(
    ({ spot }) =>
      spot.notebook === note.notebook && spot.cellId === note.cellId && spot.line === note.line,
  );
  function onKeyDown(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    if (event.key === "Escape") book.close(note);
    if (event.key !== "Enter" || event.target !== place.current) return;
    event.preventDefault();
    text.current?.focus();
  }
  return (
    <fieldset
      aria-label="Comment in the notebook"
      className="flex min-w-0 flex-1 flex-col gap-1.5"
      onKeyDown={onKeyDown}
    >
      <select
        ref={place}
        aria-label="Line"
        className="control h-7 w-full font-mono text-xs"
        value={chosen}
        onChange={({ target }) => {
          const spot = spots[Number(target.value)]?.spot;
          if (spot) book.moveTo(note, spot);
        }}
      >
        {chosen < 0 && <option value={-1}>{note.line ? `Line ${note.line}` : "This cell"}</option>}
        {spots.map(({ spot, name }, index) => (
          <option key={Object.values(spot).join()} value={index}>
            {name}
          </option>
        ))}
      </select>
      <CommentField
        ref={text}
        assignmentId={assignmentId}
        questionId={note.questionId}
        label={note.line ? `Comment on line ${note.line}` : "Comment on the cell"}
        placeholder="Comment for the student"
        value={note.text}
        onChange={(typed) => book.type(note, typed)}
      />
      <div className="flex justify-end gap-1.5">
        <Button size="small" variant="quiet" icon={Trash2} onClick={() => book.remove(note)}>
          Remove
        </Button>
        <Button size="small" onClick={() => book.close(note)}>
          Done
        </Button>
      </div>
    </fieldset>
  );
}

export function CellNote(props: Props) {
  const { note, book } = props;
  const where = note.line ? `Line ${note.line}` : "This cell";
  return (
    <div className="mb-2 ml-3.75 flex gap-2 rounded-md border border-warn/30 bg-warn-soft/50 py-1.5 pr-1.5 pl-2.5">
      <MessageSquareText size={14} className="mt-1.5 shrink-0 text-warn" />
      {book.openId === note.id ? (
        <NoteEditor {...props} />
      ) : (
        <>
          {note.line && (
            <span className="mt-1 shrink-0 text-xs leading-5 font-medium text-muted">{where}</span>
          )}
          <div className="mt-0.5 min-w-0 flex-1">
            <MarkdownText text={note.text} />
          </div>
          <Button
            size="small"
            variant="quiet"
            icon={Pencil}
            aria-label={`Edit the comment on ${where.toLowerCase()}`}
            onClick={() => book.open(note)}
          />
        </>
      )}
    </div>
  );
}
