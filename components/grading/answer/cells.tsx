import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import type { RenderedSubmission } from "@/lib/submissions/get-submission";
import { useShortcuts } from "../keys/use-shortcuts";
import { QuestionBadge } from "../panel/question-badge";
import { CellNote, type NoteCell } from "./cell-note";
import { DeskCell, type ViewCell } from "./desk-cell";
import { type OwnedNote, useNotes } from "./use-notes";

export type CellsProps = {
  sheet: MarkSheet;
  activeId: string | undefined;
  /** One question's answer, the whole notebook around it, or a student's every question. */
  view: "answer" | "whole" | "student";
  showChanges: boolean;
  onActivate: (questionId: string) => void;
};

type Placed = ViewCell & NoteCell;

const isOn = (note: OwnedNote, cell: Placed) =>
  note.notebook === cell.notebook && note.cellId === cell.id;

export function Cells({ shown, ...props }: CellsProps & { shown: RenderedSubmission }) {
  const { sheet, activeId, view, showChanges, onActivate } = props;
  const book = useNotes(sheet);
  const placed = shown.notebooks.flatMap(({ path, cells }) =>
    cells.map((cell, index): Placed => ({ ...cell, notebook: path, number: index + 1 })),
  );
  const excerptsOf = ({ notebook, id }: Placed) =>
    shown.excerpts.filter((each) => each.notebook === notebook && each.cellIds.includes(id));
  const isActive = (cell: Placed) =>
    excerptsOf(cell).some(({ questionId }) => questionId === activeId);
  const answer = placed.filter(isActive);
  const active = sheet.questions.find(({ id }) => id === activeId);

  function begin(cell: Placed, line: number | null, atPlace = false): void {
    const isMine = view !== "student" || isActive(cell);
    const questionId = (isMine ? activeId : excerptsOf(cell)[0]?.questionId) ?? WHOLE_SUBMISSION;
    book.begin(questionId, { notebook: cell.notebook, cellId: cell.id, line }, atPlace);
  }
  const choices = view === "whole" || answer.length === 0 ? placed : answer;
  const first = [...answer, ...placed].find(({ source }) => source !== undefined);
  const start = first && choices.includes(first) ? first : choices[0];
  useShortcuts({ l: start && (() => begin(start, null, true)) });

  const noteOf = (note: OwnedNote, cell?: Placed) => (
    <CellNote
      key={note.id}
      {...{ note, book }}
      assignmentId={sheet.assignmentId}
      cells={!cell || choices.includes(cell) ? choices : [cell]}
    />
  );

  function cellOf(cell: Placed) {
    const { notebook, id } = cell;
    const notes = book.all.filter((note) => isOn(note, cell));
    const starting = sheet.questions.filter(
      (each) => each.notebook === notebook && each.cellIds[0] === id,
    );
    return (
      <DeskCell
        key={`${notebook} ${id}`}
        {...{ cell, showChanges }}
        number={cell.number}
        active={view !== "answer" && active?.notebook === notebook && active.cellIds.includes(id)}
        repairs={shown.repairs.flatMap((each) =>
          each.notebook === notebook && each.cellId === id ? each.message : [],
        )}
        notedLines={notes.flatMap(({ line }) => line ?? [])}
        onComment={(line) => begin(cell, line)}
        heading={(view === "student" ? starting : []).map((question) => (
          <button
            key={question.id}
            type="button"
            className="float-right mt-1.5 ml-3 flex min-h-6 items-center gap-2 text-xs font-semibold hover:underline"
            onClick={() => onActivate(question.id)}
          >
            {question.id} <QuestionBadge question={question} />
          </button>
        ))}
      >
        {notes.map((note) => noteOf(note, cell))}
      </DeskCell>
    );
  }

  // A new version of the source may have taken a note's cell away.
  const adrift = book.all
    .filter((note) => !placed.some((cell) => isOn(note, cell)))
    .filter(({ questionId }) => view === "student" || questionId === activeId)
    .map((note) => noteOf(note));

  if (view !== "answer") {
    return (
      <>
        {adrift}
        {shown.notebooks.map(({ path }) => (
          // The cells that the next student has too stay on the page, already laid out.
          <div key={path} className="mb-8">
            <h2 className="mb-3 border-b pb-1.5 font-mono text-xs text-muted">{path}</h2>
            {placed.filter(({ notebook }) => notebook === path).map(cellOf)}
          </div>
        ))}
      </>
    );
  }
  const { notebook, promptIds = [] } =
    shown.excerpts.find((each) => each.questionId === activeId) ?? {};
  const isNoted = (cell: Placed) =>
    book.all.some((note) => note.questionId === activeId && isOn(note, cell));
  const prompt = placed.filter(
    (cell) => cell.notebook === notebook && promptIds.includes(cell.id) && !isNoted(cell),
  );
  return (
    <>
      {prompt.length > 0 && (
        <details className="mb-3 border-b pb-2">
          <summary className="text-xs text-muted">The question</summary>
          {prompt.map(cellOf)}
        </details>
      )}
      {placed.filter((cell) => isActive(cell) || isNoted(cell)).map(cellOf)}
      {answer.length === 0 && !shown.unreadable && (
        <p className="py-6 text-center text-muted">
          Nothing here belongs to this question. Look at the whole submission before you mark it.
        </p>
      )}
      {adrift}
    </>
  );
}
