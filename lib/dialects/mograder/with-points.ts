import { UserError } from "@/lib/errors";
import { literalValue } from "@/lib/notebook/python-literals";
import { endOf } from "@/lib/notebook/python-tokens";
import type { Notebook } from "@/lib/notebook/types";
import type { NotebookQuestion } from "../types";
import { bannersOf } from "./markers";
import { BANNER, entriesIn } from "./marks-table";

/** Changes one number in the marks table, and leaves its layout and comments alone. */
export function withPoints(source: Notebook, { name }: NotebookQuestion, max: number): Notebook {
  const table = source.cells.find((cell) => bannersOf(cell.source).includes("MARKS"));
  if (!table) {
    throw new UserError(
      `A notebook with no marks table is marked out of 100. To change that, add ${BANNER} and a _marks table to a cell.`,
    );
  }
  const start = table.source.indexOf(BANNER);
  const [head, code] = [table.source.slice(0, start), table.source.slice(start)];
  for (const entry of entriesIn(code) ?? []) {
    const colon = entry.findIndex((token) => token.text === ":");
    const [first, last] = [entry[colon + 1], entry.at(-1)];
    if (!first || !last || String(literalValue(entry.slice(0, colon))).trim() !== name) continue;
    const text = `${head}${code.slice(0, first.start)}${max}${code.slice(endOf(last))}`;
    const cells = source.cells.map((cell) => (cell === table ? { ...cell, source: text } : cell));
    return { ...source, cells };
  }
  throw new UserError(`The marks table has no entry for "${name}".`);
}
