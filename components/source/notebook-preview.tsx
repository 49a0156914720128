import { useState } from "react";
import type { SourceProblem } from "@/lib/dialects/problems";
import { sumOfMax } from "@/lib/marks/arithmetic";
import type { PreviewNotebook, PreviewQuestion } from "@/lib/sources/get-source";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { CellRow } from "./cell-row";
import { DialectDialog, describeQuestions } from "./dialect-dialog";
import { QuestionPoints } from "./question-points";
import type { Drafts } from "./use-drafts";

type Props = {
  assignmentId: string;
  notebook: PreviewNotebook;
  problems: SourceProblem[];
  /** Leaves out the cells that are released as they are, and have nothing else to show. */
  isNarrowed: boolean;
  drafts?: Drafts;
};

export function NotebookPreview({ assignmentId, notebook, problems, isNarrowed, drafts }: Props) {
  const { path, dialect, choices, cells, questions } = notebook;
  const [isChoosing, setChoosing] = useState(false);
  const points = (question: PreviewQuestion) => (
    <QuestionPoints
      key={question.id}
      {...{ assignmentId, path, question }}
      canEdit={drafts !== undefined && question.canSetPoints}
    />
  );
  const rows = cells
    .map((cell) => ({
      cell,
      asked: questions.filter(({ cellIds }) => cellIds.includes(cell.id)),
      own: problems.filter((problem) => problem.file === cell.file && problem.cell === cell.number),
    }))
    .filter(
      ({ cell, asked, own }) =>
        !isNarrowed ||
        cell.changes.length + asked.length + own.length > 0 ||
        drafts?.at({ path, cellId: cell.id }),
    );
  return (
    <section aria-label={path} className="card">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1.5 px-3 py-2">
        <h2 className="text-base font-semibold wrap-anywhere">{path}</h2>
        <span className="text-muted">
          Read as {dialect}: {describeQuestions(questions.length, sumOfMax(questions))}
        </span>
        {choices.length > 0 && <Badge>{notebook.chosen ? "Chosen" : "Detected"}</Badge>}
        {questions.filter(({ cellIds }) => cellIds.length === 0).map(points)}
        {drafts && choices.length > 0 && (
          <Button size="small" className="ml-auto" onClick={() => setChoosing(true)}>
            Change dialect
          </Button>
        )}
      </div>
      <div
        aria-hidden
        className="sticky top-0 z-1 grid border-y bg-sunken text-xs leading-7 font-medium text-muted md:grid-cols-2"
      >
        <span className="px-3">Source</span>
        <span className="border-l px-3 max-md:hidden">Release, as students get it</span>
      </div>
      <ol>
        {rows.map(({ cell, asked, own }) => (
          <CellRow key={cell.id} {...{ assignmentId, path, cell, drafts }} problems={own}>
            {asked.map((question) =>
              question.cellIds[0] === cell.id ? (
                points(question)
              ) : (
                <span key={question.id} className="text-xs text-accent wrap-anywhere">
                  {question.id}, continued
                </span>
              ),
            )}
          </CellRow>
        ))}
      </ol>
      {rows.length === 0 && <p className="p-3 text-muted">Students get every cell as it is.</p>}
      {isChoosing && (
        <DialectDialog {...{ assignmentId, notebook }} onClose={() => setChoosing(false)} />
      )}
    </section>
  );
}
