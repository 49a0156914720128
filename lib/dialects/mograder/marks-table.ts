import { statements } from "@/lib/notebook/python-lines";
import { bracketItems, literalValue } from "@/lib/notebook/python-literals";
import type { Token } from "@/lib/notebook/python-tokens";
import type { Problem } from "../types";
import { bannersOf } from "./markers";
import type { SourceCell } from "./source-cells";

export type MarksTable = {
  /** Absent for a holistic notebook. */
  marks?: Map<string, number>;
  cell?: number;
  problems: Problem[];
};

const EXAMPLE = 'Write it out in full, as in _marks = {"Q1": 10, "Essay": 5}.';
export const BANNER = "# === MOGRADER: MARKS ===";

const textOf = (tokens: Token[]): string => tokens.map((token) => token.text).join(" ");

/** The entries of `_marks = {…}`, or else of a table written straight into `Grader(…)`. */
export function entriesIn(code: string): Token[][] | undefined {
  const all = statements(code).map(({ tokens }) => tokens);
  const [assigned, ...changes] = all.filter(([name]) => /(^|_)marks$/.test(name?.text ?? ""));
  const tokens = assigned ?? all.find((each) => graderArguments(each) !== undefined) ?? [];
  const open = tokens.findIndex((token) => token.text === "{");
  if (open < 0 || changes.some(([name]) => name?.text === assigned?.[0]?.text)) return undefined;
  const { items, close } = bracketItems(tokens, open);
  const isWhole = !assigned || (tokens[open - 1]?.text === "=" && close === tokens.length - 1);
  return isWhole ? items : undefined;
}

function readEntries(entries: Token[][]): { marks: Map<string, number>; faults: string[] } {
  const marks = new Map<string, number>();
  const faults: string[] = [];
  for (const entry of entries) {
    const colon = entry.findIndex((token) => token.text === ":");
    const key = literalValue(entry.slice(0, Math.max(0, colon)));
    const value = literalValue(entry.slice(colon + 1));
    if (typeof key !== "string" || key.trim() === "" || typeof value !== "number" || value < 0) {
      faults.push(`The marks table's entry ${textOf(entry)} is not a name and a mark. ${EXAMPLE}`);
    } else if (marks.has(key.trim())) {
      faults.push(`The marks table lists "${key}" twice. Keep one of them.`);
    } else {
      marks.set(key.trim(), value);
    }
  }
  return { marks, faults };
}

function graderArguments(tokens: Token[]): Token[][] | undefined {
  const at = tokens.findIndex(
    ({ text }, index) => text === "Grader" && tokens[index + 1]?.text === "(",
  );
  return at < 0 ? undefined : bracketItems(tokens, at + 1).items;
}

const graderCalls = (cells: SourceCell[]) =>
  cells.flatMap(({ cell, number }) =>
    statements(cell.source).flatMap(({ tokens }) => {
      const items = graderArguments(tokens);
      return items ? [{ items, number }] : [];
    }),
  );

/** `Grader(mo, marks)` dates from when a question passed or failed as a whole. */
export const hasOldGrader = (cells: SourceCell[]): boolean =>
  graderCalls(cells).some(({ items }) => items.length === 2);

function withoutTable(cells: SourceCell[]): MarksTable {
  const [call] = graderCalls(cells);
  if (!call) return { problems: [] };
  const message = `Grader is used but no cell has the line ${BANNER}, so the notebook gets one mark out of 100, by hand. Put that line above _marks to mark by question.`;
  return { problems: [{ severity: "warning", cell: call.number, message }] };
}

/** Reads the marks table as a literal. Nothing is run. */
export function readMarksTable(cells: SourceCell[]): MarksTable {
  const [table, ...others] = cells.filter(({ cell }) => bannersOf(cell.source).includes("MARKS"));
  if (!table) return withoutTable(cells);
  const { source } = table.cell;
  const entries = entriesIn(source.slice(source.indexOf(BANNER))) ?? [];
  const { marks, faults } = readEntries(entries);
  if (entries.length === 0) faults.push(`The marks table cannot be read. ${EXAMPLE}`);
  const problems = [
    ...faults.map((message) => ({ cell: table.number, message })),
    ...others.map(({ number }) => ({
      cell: number,
      message: `This is a second marks table; the first is in cell ${table.number}. Keep one.`,
    })),
  ].map((problem): Problem => ({ severity: "error", ...problem }));
  return { marks, cell: table.number, problems };
}
