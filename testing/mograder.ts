import { readMarimo } from "@/lib/notebook/marimo";
import type { CellResult, CheckCall, NotebookRun } from "@/lib/notebook/run";
import type { Cell, Notebook } from "@/lib/notebook/types";

export const MARIMO_HEADER = "import marimo\n\napp = marimo.App()\n\n\n";

/** The text of one `@app.cell`. */
export const cellText = (code: string, returns = "return", decorator = "@app.cell"): string =>
  `${decorator}\ndef _():\n${`${code}\n${returns}`.replace(/^(?=.)/gm, "    ")}\n\n\n`;

/** A notebook of the given cells, each as bare code or spelt out from its decorator on. */
export function marimoNotebook(...cells: string[]): Notebook {
  const texts = cells.map((cell) => (cell.startsWith("@app.") ? `${cell}\n` : cellText(cell)));
  return readMarimo(MARIMO_HEADER + texts.join(""), "notebook.py");
}

export const solution = (code: string): string => `### BEGIN SOLUTION\n${code}\n### END SOLUTION`;

export const hiddenTests = (code: string): string =>
  `### BEGIN HIDDEN TESTS\n${code}\n### END HIDDEN TESTS`;

export const marksCell = (table: string, grader = "Grader(_marks)"): string =>
  [
    "import marimo as mo",
    "from mograder.runtime import Grader",
    "# === MOGRADER: MARKS ===",
    `_marks = ${table}`,
    `grader = ${grader}`,
    "check = grader.check",
  ].join("\n");

export const writtenAnswer = (model: string, name = "response_text"): string =>
  `${name} = "*Write here.*"\n${solution(`${name} = r"""\n${model}\n"""`)}\nmo.md(${name})`;

/** A call whose conditions are given by weight, negative for one that failed. */
export const checkCall = (label: string, ...weights: number[]): CheckCall => ({
  label,
  conditions: weights.map((weight, index) => ({
    passed: weight > 0 || Object.is(weight, 0),
    message: `condition ${index + 1}`,
    weight: Math.abs(weight),
  })),
});

/** A run in which each cell, by id, made these calls or ended in this way. */
export const runOf = (cells: Record<string, CheckCall[] | Partial<CellResult>>): NotebookRun => ({
  cells: Object.entries(cells).map(([id, result]) => ({
    id,
    state: "ok",
    outputs: [],
    checks: [],
    durationMs: 0,
    ...(Array.isArray(result) ? { checks: result } : result),
  })),
  log: "",
  durationMs: 0,
});

/** One thing that a student does to a notebook. Cells are found by a piece of their text. */
export type Edit = (cells: Cell[]) => Cell[];

function cellWith(cells: Cell[], text: string): Cell {
  const cell = cells.find(({ source }) => source.includes(text));
  if (!cell) throw new Error(`No cell holds ${text}`);
  return cell;
}

const swap =
  (text: string, replacement: (cell: Cell) => Cell[]): Edit =>
  (cells) => {
    const target = cellWith(cells, text);
    return cells.flatMap((cell) => (cell === target ? replacement(cell) : [cell]));
  };

const newCell = (source: string): Cell => ({ id: "", type: "code", source, metadata: {} });

export const edit = {
  replace: (text: string, by: string) =>
    swap(text, (cell) => [{ ...cell, source: cell.source.replace(text, () => by) }]),
  rewrite: (text: string, source: string) => swap(text, () => [newCell(source)]),
  remove: (text: string) => swap(text, () => []),
  copy: (text: string) => swap(text, (cell) => [cell, { ...cell }]),
  addAfter: (text: string, source: string) => swap(text, (cell) => [cell, newCell(source)]),
  disable: (text: string) =>
    swap(text, (cell) => [{ ...cell, metadata: { ...cell.metadata, disabled: true } }]),
  moveToTop:
    (text: string): Edit =>
    (cells) => [cellWith(cells, text), ...swap(text, () => [])(cells)],
};

export function edited(notebook: Notebook, ...edits: Edit[]): Notebook {
  const cells = edits.reduce((current, next) => next(current), notebook.cells);
  return { ...notebook, cells: cells.map((cell, at) => ({ ...cell, id: `cell-${at + 1}` })) };
}
