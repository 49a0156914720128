import { nbgrader } from "@/lib/dialects/nbgrader";
import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import type { CellResult, NotebookRun } from "@/lib/notebook/run";
import type { Cell, Notebook } from "@/lib/notebook/types";

export const lines = (...all: string[]): string => all.join("\n");

export const code = (id: string, source: string): Cell => ({
  id,
  type: "code",
  source,
  metadata: {},
});
export const prose = (id: string, source: string): Cell => ({
  ...code(id, source),
  type: "markdown",
});

/** Marks a cell up, with its id as its grade id. */
export function marked(cell: Cell, flags: Record<string, unknown>): Cell {
  const defaults = { schema_version: 3, grade: false, solution: false, locked: false, task: false };
  return { ...cell, metadata: { nbgrader: { ...defaults, grade_id: cell.id, ...flags } } };
}

export const answerCell = (id: string, source: string) =>
  marked(code(id, source), { solution: true });
export const lockedCell = (cell: Cell) => marked(cell, { locked: true });
export const testCell = (id: string, points: number, source: string) =>
  marked(code(id, source), { grade: true, locked: true, points });
export const manualCell = (cell: Cell, points: number) =>
  marked(cell, { grade: true, solution: true, points });
export const taskCell = (id: string, points: number, source: string) =>
  marked(prose(id, source), { task: true, locked: true, points });

export const solution = (text: string, indent = "") =>
  ["### BEGIN SOLUTION", text, "### END SOLUTION"].map((line) => indent + line).join("\n");
export const hidden = (text: string) =>
  lines("### BEGIN HIDDEN TESTS", text, "### END HIDDEN TESTS");
export const scheme = (text: string) =>
  lines("=== BEGIN MARK SCHEME ===", text, "=== END MARK SCHEME ===");

export const notebookOf = (cells: Cell[], language = "python"): Notebook => ({
  format: "ipynb",
  cells,
  metadata: { kernelspec: { display_name: "Python 3", language, name: "python3" } },
});

/** An assignment with every kind of cell. */
export const TIDES = notebookOf([
  prose("title", "# Tides at Port Ellery"),
  code("imports", "import math"),
  lockedCell(code("data", "heights = [3, 1, 2]\nTOLERANCE = 0.001")),
  lockedCell(prose("mean-prompt", "Write `mean`, leaving its argument as it was.")),
  answerCell("mean", lines("def mean(xs):", solution("return math.fsum(xs) / len(xs)", "    "))),
  testCell(
    "mean-test",
    2,
    lines(
      "assert abs(mean(heights) - 2) < TOLERANCE",
      hidden("assert abs(mean([4, 7]) - 5.5) < TOLERANCE"),
    ),
  ),
  prose("peak-prompt", "Set `peak` to the highest tide, without reordering the readings."),
  answerCell("peak", lines("peak = None", solution("peak = max(heights)"))),
  testCell("peak-test", 1, "assert peak == 3"),
  testCell("order-test", 4, "assert heights == [3, 1, 2]"),
  prose("why-prompt", "Why are there two tides a day?"),
  manualCell(prose("why", "The Moon raises a bulge on each side."), 3),
  taskCell("style", 1, lines("Keep your code tidy.", scheme("One point for clear names."))),
]);

export const RIGHT_MEAN = "def mean(xs):\n    return math.fsum(xs) / float(len(xs))";
export const RIGHT_PEAK = "peak = sorted(heights)[-1]";

/** One thing that a student does to their notebook. */
export type Change = (cells: Cell[]) => Cell[];

function find(cells: Cell[], id: string): Cell {
  const cell = cells.find((each) => each.id === id);
  if (!cell) throw new Error(`There is no cell "${id}".`);
  return cell;
}

export const replace =
  (id: string, change: (cell: Cell) => Cell[]): Change =>
  (cells) => {
    const target = find(cells, id);
    return cells.flatMap((cell) => (cell === target ? change(cell) : cell));
  };

export const write = (id: string, source: string) => replace(id, (cell) => [{ ...cell, source }]);
export const retype = (id: string, type: Cell["type"]) =>
  replace(id, (cell) => [{ ...cell, type }]);
export const remove = (id: string) => replace(id, () => []);
export const addBefore = (id: string, added: Cell) => replace(id, (cell) => [added, cell]);
export const addAfter = (id: string, added: Cell) => replace(id, (cell) => [cell, added]);
export const copy = (id: string) => replace(id, (cell) => [cell, { ...cell, id: `${id}-copy` }]);
export const reflag = (id: string, flags: Record<string, unknown>) =>
  replace(id, (cell) => [marked(cell, flags)]);
export const tagSkipped = (id: string) =>
  replace(id, (cell) => [{ ...cell, metadata: { ...cell.metadata, tags: ["skip-execution"] } }]);
export const moveBefore =
  (id: string, before: string): Change =>
  (cells) =>
    addBefore(before, find(cells, id))(remove(id)(cells));
export const strip: Change = (cells) => cells.map((cell) => ({ ...cell, id: "", metadata: {} }));

export const solve: Change = (cells) => write("peak", RIGHT_PEAK)(write("mean", RIGHT_MEAN)(cells));

/** The release after `changes`, saved and read again. */
export function submit(source: Notebook, ...changes: Change[]): Notebook {
  const released = nbgrader.release(source, "tides");
  const cells = changes.reduce((current, change) => change(current), released.cells);
  return readIpynb(writeIpynb({ ...released, cells }), "tides.ipynb");
}

/** A made-up run in which every code cell is `ok` unless `results` says otherwise. */
export const runOf = (
  { cells }: { cells: Cell[] },
  results: Record<string, Partial<CellResult>> = {},
): NotebookRun => ({
  cells: cells
    .filter((cell) => cell.type === "code")
    .map(({ id }) => ({ id, state: "ok", outputs: [], checks: [], durationMs: 0, ...results[id] })),
  log: "",
  durationMs: 0,
});
