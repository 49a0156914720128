import { UserError } from "@/lib/errors";
import { notebookFormatOf, notebookText, readNotebook } from "@/lib/notebook/file";
import { stringValue } from "@/lib/notebook/python-literals";
import { endOf, type Token, tokenise } from "@/lib/notebook/python-tokens";
import type { Cell, NamedBytes, Notebook, NotebookFormat } from "@/lib/notebook/types";
import { unixNewlines } from "@/lib/text/decode";

/** Text in which to look for headings: a whole file, or some of a cell, counted from 1. */
export type Passage = { kind: "markdown" | "code" | "tex"; text: string; cell?: number };

const MAX_TEXT_MB = 20;

/** The strings given to `mo.md` are Markdown, and what is between them is code. */
function marimoPassages(code: string): Passage[] {
  const passages: Passage[] = [];
  let before: Token[] = [];
  let read = 0;
  for (const token of code.includes(".md(") ? tokenise(code) : []) {
    if (token.kind === "newline" || token.kind === "comment") continue;
    if (token.kind === "string" && before.map(({ text }) => text).join("") === ".md(") {
      passages.push(
        { kind: "code", text: code.slice(read, token.start) },
        { kind: "markdown", text: stringValue(token) },
      );
      read = endOf(token);
    }
    before = [...before.slice(-2), token];
  }
  return [...passages, { kind: "code", text: code.slice(read) }];
}

export function cellPassages(
  cell: Pick<Cell, "type" | "source">,
  format: NotebookFormat,
): Passage[] {
  if (cell.type === "markdown") return [{ kind: "markdown", text: cell.source }];
  return format === "marimo" ? marimoPassages(cell.source) : [{ kind: "code", text: cell.source }];
}

export const notebookPassages = ({ cells, format }: Notebook): Passage[] =>
  cells.flatMap((cell, index) =>
    cellPassages(cell, format).map((passage) => ({ ...passage, cell: index + 1 })),
  );

function kindOf(path: string): Passage["kind"] {
  if (/\.(tex|ltx|latex)$/i.test(path)) return "tex";
  return /\.([rq]?md|markdown)$/i.test(path) ? "markdown" : "code";
}

/** A notebook's cells, or else the whole of any text file. */
export function filePassages(file: NamedBytes): Passage[] {
  const kind = kindOf(file.path);
  const format = kind === "code" ? notebookFormatOf(file) : undefined;
  if (format) return notebookPassages(readNotebook(file, format));
  if (file.bytes.length > MAX_TEXT_MB * 2 ** 20) {
    throw new UserError(`${file.path} is over ${MAX_TEXT_MB} MB, the limit for text.`, "too_large");
  }
  const text = notebookText(file.bytes);
  if (text.includes("\0") || text.startsWith("%PDF-")) {
    throw new UserError(`${file.path} is not text. Give a .py, .ipynb, .md or .tex file.`);
  }
  return [{ kind, text: unixNewlines(text) }];
}
