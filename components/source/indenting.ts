const INDENT = "    ";

/** `text` goes in place of the range, and `selected` is the selection afterwards. */
export type Replacement = { start: number; end: number; text: string; selected: [number, number] };

/** What Tab does, or Shift+Tab if `outwards`, with this part of the text selected. */
export function indenting(whole: string, from: number, to: number, outwards: boolean): Replacement {
  const start = from === 0 ? 0 : whole.lastIndexOf("\n", from - 1) + 1;
  if (!outwards && from === to) {
    const text = INDENT.slice((from - start) % INDENT.length);
    return { start: from, end: to, text, selected: [from + text.length, from + text.length] };
  }
  // A selection that ends at the start of a line does not take that line in.
  const lineEnd = whole.indexOf("\n", Math.max(from, to - 1));
  const end = lineEnd < 0 ? whole.length : lineEnd;
  const text = whole
    .slice(start, end)
    .split("\n")
    .map((line) => (outwards ? line.replace(/^(?: {1,4}|\t)/, "") : line && INDENT + line))
    .join("\n");
  const caret = Math.max(start, from + text.length - (end - start));
  return {
    start,
    end,
    text,
    selected: from === to ? [caret, caret] : [start, start + text.length],
  };
}
