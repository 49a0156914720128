import type { NotebookFormat } from "@/lib/notebook/types";
import type { ReleasedCell } from "./released-cells";

const isSlot = ({ kind }: ReleasedCell): boolean => kind === "slot";

/**
 * The answers that define what a test uses, looking through the instructor's cells in between.
 * Failing that, it is taken to test the nearest code answer above.
 */
export function slotsTestedBy(test: ReleasedCell, cells: ReleasedCell[], format: NotebookFormat) {
  const above = (cell: ReleasedCell) => cells.slice(0, cells.indexOf(cell));
  const reached = new Set([test]);
  for (const cell of reached) {
    if (isSlot(cell)) continue;
    const visible = format === "marimo" ? cells : above(cell);
    for (const name of cell.uses.difference(cell.gives)) {
      const definer = visible.findLast(({ gives }) => gives.has(name));
      if (definer) reached.add(definer);
    }
  }
  // mograder's check may have been written in the same cell as its answer.
  const named = cells.filter(
    (cell) => isSlot(cell) && (reached.has(cell) || test.id === `${cell.id}-checks`),
  );
  if (named.length > 0) return named;
  return above(test)
    .filter((cell) => isSlot(cell) && cell.type === "code")
    .slice(-1);
}

/** The answers under a task, up to the next heading or the next question that is marked by hand. */
export function slotsUnder(task: ReleasedCell, cells: ReleasedCell[], byHand: Set<string>) {
  const below = cells.slice(cells.indexOf(task) + 1);
  const end = below.findIndex(({ id, opensSection }) => opensSection || byHand.has(id));
  return below.slice(0, end < 0 ? undefined : end).filter(isSlot);
}

/** The nearest run of prose above a cell, from its heading on. */
export function promptAbove(cell: ReleasedCell, cells: ReleasedCell[]): ReleasedCell[] {
  const isPrompt = ({ kind }: ReleasedCell) => kind === "prose" || kind === "task";
  const above = cells.slice(0, cells.indexOf(cell));
  const prompt: ReleasedCell[] = [];
  for (const each of above.slice(0, above.findLastIndex(isPrompt) + 1).reverse()) {
    if (!isPrompt(each) || (each.kind === "task" && prompt.length > 0)) break;
    prompt.unshift(each);
    if (each.opensSection || each.kind === "task") break;
  }
  return prompt;
}
