import type { Syntax } from "./syntax";

/** A pair of brackets, from `start` up to `end`. `text` leaves out the pairs inside it. */
export type Block = { start: number; end: number; text: string };

/** Every pair of brackets in a line, by where it opens. A bracket with no partner is just text. */
export function findBlocks(line: string, { left, right }: Syntax): Block[] {
  const marksOf = (pattern: RegExp, opens: boolean) =>
    [...line.matchAll(pattern)].map(({ index, 0: mark }) => ({
      opens,
      start: index,
      end: index + mark.length,
    }));
  // Closing comes first at a tie, for delimiters that are the same on both sides.
  const marks = [...marksOf(right, false), ...marksOf(left, true)].sort(
    (a, b) => a.start - b.start,
  );
  const open: Omit<Block, "end">[] = [];
  const blocks: Block[] = [];
  let read = 0;
  for (const { opens, start, end } of marks) {
    const inner = open.at(-1);
    if (start < read || !(opens || inner)) continue;
    if (inner) inner.text += `${line.slice(read, start)} `;
    if (opens) open.push({ start, text: "" });
    else if (inner) {
      open.pop();
      blocks.push({ ...inner, end });
    }
    read = end;
  }
  return blocks.sort((a, b) => a.start - b.start);
}
