import { z } from "zod";
import { UserError } from "@/lib/errors";
import { unixNewlines } from "@/lib/text/decode";
import { readCell } from "./marimo-cell";
import { chunksOf } from "./marimo-chunks";
import { writeCell } from "./marimo-write";
import type { Cell, Notebook } from "./types";

const MAX_CELLS = 2000;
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

/** Reads a marimo file without running it. A syntax error spoils only the cell that holds it. */
export function readMarimo(text: string, fileName: string): Notebook {
  if (!isMarimo(text)) {
    throw new UserError(
      `${fileName} is not a marimo notebook: it has no "app = marimo.App()" line. ` +
        "Upload the .py file that marimo saved, not an export of it.",
    );
  }
  const chunks = chunksOf(normalise(text));
  const header: string = chunks.next().value ?? "";
  const cells: Cell[] = [];
  const outside: string[] = [];
  for (const chunk of chunks) {
    if (chunk.startsWith("if")) {
      outside.push(chunk);
      continue;
    }
    if (cells.length === MAX_CELLS) {
      throw new UserError(
        `${fileName} has more than ${MAX_CELLS.toLocaleString("en")} cells, which is the limit. ` +
          "Split it into smaller notebooks.",
        "too_large",
      );
    }
    const { outside: rest, ...cell } = readCell(chunk);
    cells.push({ id: `cell-${cells.length + 1}`, type: "code", ...cell });
    outside.push(rest);
  }
  const metadata = { header: header.trim(), outside: outside.join("\n") };
  return { format: "marimo", cells, metadata };
}

export const writeMarimo = (notebook: Notebook): string =>
  [surroundingsOf(notebook).header, ...notebook.cells.map(writeCell), RUN_GUARD].join("\n\n\n");
