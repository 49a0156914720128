import { z } from "zod";
import { UserError } from "@/lib/errors";
import { unixNewlines } from "@/lib/text/decode";
import { readCell } from "./marimo-cell";
import { chunksOf } from "./marimo-chunks";
import { writeCell } from "./marimo-write";
import { tokenise } from "./python-tokens";
import type { Cell, Notebook } from "./types";

const MAX_CELLS = 2000;
const MAX_CHARACTERS = 5_000_000;
const MAX_TOKENS = 500_000;
const RUN_GUARD = 'if __name__ == "__main__":\n    app.run()\n';

const surroundingsSchema = z.object({
  /** All that comes before the first cell: the PEP 723 block, the import and the `App`. */
  header: z.string().default("import marimo\n\napp = marimo.App()"),
  /** The later text that is in no cell's code. It is never run or written. */
  outside: z.string().default(""),
});

export const surroundingsOf = (notebook: Notebook): z.infer<typeof surroundingsSchema> =>
  surroundingsSchema.parse(notebook.metadata);

const normalise = (text: string): string => unixNewlines(text.replace(/^\uFEFF+/, ""));

export function isMarimo(text: string): boolean {
  const code = normalise(text);
  if (/^app *= *marimo\.App\(/m.test(code)) return true;
  return /^import +marimo\b/m.test(code) && /^(?:app *= *\w+\.App\(|@app\.cell\b)/m.test(code);
}

function tooLarge(fileName: string, limit: number, unit: string): UserError {
  return new UserError(
    `${fileName} has more than ${limit.toLocaleString("en")} ${unit}, which is the limit. ` +
      "Split the notebook, or move its data into files.",
    "too_large",
  );
}

const isRunGuard = (chunk: string): boolean => chunk.startsWith("if");

/** A counter that refuses the file once the code given to it passes the limit. */
function tokenCounter(fileName: string): (code: string) => void {
  let tokens = 0;
  return (code) => {
    for (const _ of tokenise(code)) {
      if (++tokens > MAX_TOKENS) throw tooLarge(fileName, MAX_TOKENS, "words and symbols of code");
    }
  };
}

function chunksWithinLimits(text: string, fileName: string): string[] {
  if (text.length > MAX_CHARACTERS) throw tooLarge(fileName, MAX_CHARACTERS, "characters");
  const chunks: string[] = [];
  const countTokens = tokenCounter(fileName);
  let cells = 0;
  for (const chunk of chunksOf(normalise(text))) {
    if (chunks.length > 0 && !isRunGuard(chunk)) cells++;
    if (cells > MAX_CELLS) throw tooLarge(fileName, MAX_CELLS, "cells");
    countTokens(chunk);
    chunks.push(chunk);
  }
  return chunks;
}

/** Reads a marimo file without running it. A syntax error spoils only the cell that holds it. */
export function readMarimo(text: string, fileName: string): Notebook {
  if (!isMarimo(text)) {
    throw new UserError(
      `${fileName} is not a marimo notebook: it has no "app = marimo.App()" line. ` +
        "Upload the .py file that marimo saved, not an export of it.",
    );
  }
  const [header = "", ...chunks] = chunksWithinLimits(text, fileName);
  const read = chunks.filter((chunk) => !isRunGuard(chunk)).map(readCell);
  // An unparsable cell is a single string in the file, so its code has not been counted yet.
  const countTokens = tokenCounter(fileName);
  for (const { source } of read) countTokens(source);
  const cells = read.map(
    ({ source, metadata }, index): Cell => ({
      id: `cell-${index + 1}`,
      type: "code",
      source,
      metadata,
    }),
  );
  const outside = [...read.map((cell) => cell.outside), ...chunks.filter(isRunGuard)].join("\n");
  return { format: "marimo", cells, metadata: { header: header.trim(), outside } };
}

export const writeMarimo = (notebook: Notebook): string =>
  [surroundingsOf(notebook).header, ...notebook.cells.map(writeCell), RUN_GUARD].join("\n\n\n");
