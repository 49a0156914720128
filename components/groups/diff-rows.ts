import { diffArrays } from "diff";

export type DiffRow = {
  /** A `gap` stands for unchanged lines that are left out, and says how many. */
  kind: "same" | "added" | "removed" | "gap";
  text: string;
};

const CONTEXT = 3;
const MAX_ROWS = 1000;
const LONGEST_LINE = 2000;
const GIVE_UP = { maxEditLength: 1000, timeout: 100 };

const linesOf = (text: string): string[] =>
  text.trim() === ""
    ? []
    : text
        .trimEnd()
        .split("\n")
        .map((line) => line.trimEnd());

const gap = (text: string): DiffRow => ({ kind: "gap", text });

const rowsOf = (kind: DiffRow["kind"], lines: string[]): DiffRow[] =>
  lines.map((line) => ({
    kind,
    text: line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line,
  }));

function folded(lines: string[], isFirst: boolean, isLast: boolean): DiffRow[] {
  const [head, tail] = [isFirst ? 0 : CONTEXT, isLast ? 0 : CONTEXT];
  const hidden = lines.length - head - tail;
  if (hidden < CONTEXT) return rowsOf("same", lines);
  return [
    ...rowsOf("same", lines.slice(0, head)),
    gap(`${hidden} unchanged lines`),
    ...rowsOf("same", lines.slice(head + hidden)),
  ];
}

/** A line diff, which is empty if nothing but the ends of lines differs. */
export function diffRows(before: string, after: string): DiffRow[] {
  const [old, now] = [linesOf(before), linesOf(after)];
  const changes = diffArrays(old, now, GIVE_UP);
  if (changes?.every(({ added, removed }) => !added && !removed)) return [];
  const rows = changes?.flatMap(({ added, removed, value }, at) =>
    added || removed
      ? rowsOf(added ? "added" : "removed", value)
      : folded(value, at === 0, at === changes.length - 1),
  ) ?? [gap("Too much has changed to compare line by line. It now reads:"), ...rowsOf("same", now)];
  if (rows.length <= MAX_ROWS) return rows;
  return [...rows.slice(0, MAX_ROWS), gap(`${rows.length - MAX_ROWS} more lines are not shown`)];
}
