import { isDeepStrictEqual } from "node:util";
import { UserError } from "@/lib/errors";
import { unixNewlines } from "@/lib/text/decode";
import { notebookText, readNotebook } from "./file";
import { rewriteIpynbCell } from "./ipynb-rewrite";
import { rewriteMarimoCell } from "./marimo-rewrite";
import { trimLines } from "./python-lines";
import { writeQuiz } from "./quiz";
import type { Cell, NamedBytes, Notebook } from "./types";

const tidy = (code: string): string => trimLines(code.split("\n")).join("\n");

/** Makes a change that takes `\n` for granted, and gives the file back its own line ends. */
function inUnixLines(text: string, change: (text: string) => string): string {
  const changed = change(unixNewlines(text));
  return text.includes("\r\n") ? changed.replaceAll("\n", "\r\n") : changed;
}

function withCell(text: string, { format, cells }: Notebook, cell: Cell, after: Cell): string {
  if (format === "ipynb") {
    return rewriteIpynbCell(text.replaceAll("\0", ""), cells.indexOf(cell), cell, after);
  }
  return inUnixLines(text, (unix) => rewriteMarimoCell(unix, cells, cell, tidy(after.source)));
}

const wordsOf = ({ cells }: Notebook): string[] =>
  cells.map(({ source }) => source.replace(/\s+/g, ""));

/**
 * The file that was read as `before`, changed just enough to be read as `after`, which has the same
 * cells. Outputs, unknown metadata, comments and layout all stay. It is saved as UTF-8.
 */
export function rewriteNotebook(file: NamedBytes, before: Notebook, after: Notebook): NamedBytes {
  let text = notebookText(file.bytes);
  const mark = file.bytes[0] === 0xef && file.bytes[1] === 0xbb ? "\uFEFF" : "";
  const saved = (text: string) => ({
    path: file.path,
    bytes: new TextEncoder().encode(mark + text),
  });
  // A quiz's cells are its whole text, and an edit may well add a question.
  if (before.format === "quiz") return saved(inUnixLines(text, () => writeQuiz(after)));
  for (const [index, cell] of before.cells.entries()) {
    const changed = after.cells[index];
    if (changed && !isDeepStrictEqual(cell, changed)) text = withCell(text, before, cell, changed);
  }
  const rewritten = saved(text);
  if (!isDeepStrictEqual(wordsOf(readNotebook(rewritten, before.format)), wordsOf(after))) {
    throw new UserError(
      `${file.path} would not read back with this text as one cell. Make the change in your own editor, and upload the file.`,
    );
  }
  return rewritten;
}

export const withCellSource = (notebook: Notebook, id: string, source: string): Notebook => ({
  ...notebook,
  cells: notebook.cells.map((cell) => (cell.id === id ? { ...cell, source } : cell)),
});
