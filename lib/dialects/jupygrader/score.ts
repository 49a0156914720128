import { isAnswer, kindOf } from "@/lib/dialects/nbgrader/markup";
import { ENDINGS } from "@/lib/dialects/nbgrader/score";
import type { NotebookQuestion, RebuiltCell, RebuiltNotebook, Score } from "@/lib/dialects/types";
import { isBlank } from "@/lib/notebook/python-lines";
import type { NotebookRun } from "@/lib/notebook/run";
import { caseIn } from "./header";
import { solutionsIn } from "./regions";

/**
 * Nothing says for certain where a manual item is answered. So it is 0 only if it has a place for an
 * answer, that is untouched, and no writing anywhere could be for it.
 */
function scoreManual({ cellIds }: NotebookQuestion, cells: RebuiltCell[], index: number): Score {
  const item = cells[index] ?? { type: "code", source: "" };
  const hasPlace = cellIds.includes(cells[index - 1]?.id ?? "") || solutionsIn(item).length > 0;
  const start = cells.findIndex(({ id }) => cellIds.includes(id));
  const mayBeWork = (cell: RebuiltCell, at: number) => {
    if (cell.role !== "added" && cell.role !== "answer") return false;
    if (cellIds.includes(cell.id)) return true;
    if (isBlank(cell.source)) return false;
    if (at >= start - 1 && at <= index + 1) return true;
    // Another question's answer is not, nor is an automatic test that was set aside.
    const isOthers = cell.role === "answer" && isAnswer(kindOf(cell));
    return !isOthers && !(cell.type === "raw" && caseIn(cell.source)?.isManual === false);
  };
  return hasPlace && !cells.some(mayBeWork)
    ? { points: 0, state: "unanswered" }
    : { points: null, state: "needs_marking" };
}

/** All or nothing, whatever the test prints or ends in. */
export function score(
  question: NotebookQuestion,
  { cells }: RebuiltNotebook,
  run: NotebookRun,
): Score {
  const id = question.cellIds.at(-1);
  const index = cells.findIndex((cell) => cell.id === id);
  if (index < 0) throw new Error(`The rebuilt notebook has no cell for "${question.name}".`);
  if (question.kind === "manual") return scoreManual(question, cells, index);
  const state = run.cells.find((cell) => cell.id === id)?.state ?? "not_run";
  if (state === "ok") return { points: question.max, state: "passed" };
  const detail = `The test "${question.name}" in cell ${index + 1} ${ENDINGS[state]}.`;
  return { points: 0, state: state === "error" ? "failed" : state, detail };
}
