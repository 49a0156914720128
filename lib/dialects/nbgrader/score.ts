import type {
  NotebookQuestion,
  RebuiltCell,
  RebuiltNotebook,
  Score,
  ScoringOptions,
} from "@/lib/dialects/types";
import type { CellResult, CellState, NotebookRun } from "@/lib/notebook/run";
import { hasAutotest } from "./autotest";
import { kindOf } from "./markup";
import { partialCredit } from "./partial-credit";

export const ENDINGS: Record<Exclude<CellState, "ok">, string> = {
  error: "failed",
  timed_out: "timed out",
  out_of_memory: "ran out of memory",
  crashed: "lost its kernel",
  not_run: "was not run",
};

/** The student's writing outside any answer cell. */
const isLooseWork = (cell: RebuiltCell | undefined): boolean =>
  cell?.role === "added" || (cell?.role === "answer" && kindOf(cell) === "plain");

function scoreManual({ cells, repairs }: RebuiltNotebook, index: number): Score {
  const written = (cell: RebuiltCell) => cell.source.trim() !== "";
  const beside = [cells.slice(0, index).findLast(written), cells.slice(index + 1).find(written)];
  // A stub that was moved may have left behind the cell that the student wrote beside it.
  const moved = repairs.some(({ kind, cellId }) => kind === "moved" && cellId === cells[index]?.id);
  return cells[index]?.role === "starter" && !moved && !beside.some(isLooseWork)
    ? { points: 0, state: "unanswered" }
    : { points: null, state: "needs_marking" };
}

function scoreTest(
  subject: string,
  max: number,
  result: CellResult | undefined,
  { allOrNothing }: ScoringOptions,
): Score {
  const state = result?.state ?? "not_run";
  if (state !== "ok") {
    const detail = `${subject} ${ENDINGS[state]}.`;
    return { points: 0, state: state === "error" ? "failed" : state, detail };
  }
  const credit = partialCredit(result?.value ?? "") ?? max;
  if (credit === max) return { points: max, state: "passed" };
  const gave = `${subject} gave ${credit} of ${max}`;
  if (credit > max) return { points: max, state: "passed", detail: `${gave}, which is capped.` };
  const points = allOrNothing ? 0 : credit;
  return { points, state: points > 0 ? "partial" : "failed", detail: `${gave}.` };
}

export function score(
  question: NotebookQuestion,
  rebuilt: RebuiltNotebook,
  run: NotebookRun,
  options: ScoringOptions,
): Score {
  const [id] = question.cellIds;
  const index = rebuilt.cells.findIndex((cell) => cell.id === id);
  if (index < 0) throw new Error(`The rebuilt notebook has no cell for "${question.name}".`);
  if (question.kind === "manual") return scoreManual(rebuilt, index);
  const result = run.cells.find((cell) => cell.id === id);
  const subject = `The test "${question.name}" in cell ${index + 1}`;
  const test = rebuilt.cells[index];
  if (result?.state === "ok" && test && hasAutotest(test)) {
    const detail = `${subject} raised no error, but its AUTOTEST lines were not checked.`;
    return { points: null, state: "needs_marking", detail };
  }
  return scoreTest(subject, question.max, result, options);
}
