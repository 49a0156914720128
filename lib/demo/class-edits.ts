import type { Cell } from "@/lib/notebook/types";

export type Edit = (cells: Cell[]) => Cell[];
export type CellTest = (cell: Cell) => boolean;

export const applyEdits = (cells: Cell[], edits: Edit[]): Cell[] =>
  edits.reduce((edited, edit) => edit(edited), cells);

export const unchanged: Edit = (cells) => cells;

/** Puts any number of cells in place of one. It throws if a source no longer suits the bank. */
export const replaceCell =
  (isTarget: CellTest, replace: (cell: Cell) => Cell[]): Edit =>
  (cells) => {
    const found = cells.filter(isTarget).length;
    if (found !== 1) throw new Error(`A demo answer fits ${found} cells of the release, not one.`);
    return cells.flatMap((cell) => (isTarget(cell) ? replace(cell) : [cell]));
  };

export const addAfter = (isTarget: CellTest, type: Cell["type"], source: string): Edit =>
  replaceCell(isTarget, (cell) => [cell, { id: `${cell.id}-added`, type, source, metadata: {} }]);

export const rewrite = (isTarget: CellTest, from: RegExp, to: (found: string) => string): Edit =>
  replaceCell(isTarget, (cell) => {
    if (cell.source.search(from) < 0) throw new Error(`Demo cell ${cell.id} has no ${from}.`);
    return [{ ...cell, source: cell.source.replace(from, to) }];
  });

/** Types an answer over a stub, at the stub's indent. With no answer the stub stays. */
export function fillStub(isTarget: CellTest, stub: RegExp, answer: string | undefined): Edit {
  if (answer === undefined) return unchanged;
  return rewrite(isTarget, stub, (found) => {
    const indent = " ".repeat(found.length - found.trimStart().length);
    return answer.replace(/^(?=.)/gm, indent);
  });
}
