import type { Output } from "@/lib/notebook/types";

export type Raised = Extract<Output, { type: "error" }>;

const LONGEST_MESSAGE = 2000;

// biome-ignore lint/suspicious/noControlCharactersInRegex: ANSI colours start with escape
const COLOURS = /\u001b\[[\d;]{0,40}m/g;
const NUMBER = /(?<![\w.])-?(?:\d+\.?\d*(?:e[+-]?\d+)?|nan|inf)(?!\w)/gi;
const FRAME = /^\s*(?:Cell In ?\[\d*\], line \d+|File ".*", line \d+|File \S+:\d+)/;

export const withoutAddresses = (text: string): string => text.replace(/0x[\da-f]{6,}/gi, "0x…");

/** A message less what differs from one run, or one notebook, to the next. */
export const steadyText = (text: string): string =>
  withoutAddresses(text.slice(0, LONGEST_MESSAGE).replace(COLOURS, ""))
    .replace(/ \([^()]*, line \d+\)/g, "")
    .replace(/(?<![\w)\]])(?:\/[\w.@+-]+){2,}/g, "…")
    .replace(/\b(In ?\[)\d+\]/g, "$1…]")
    .replace(/\b(line|cell) \d+/gi, "$1 …")
    .replace(/<text>:\d+:\d+: ?/g, "")
    .replace(/\b_cell_c\d+_/g, "_")
    .replace(/\s+/g, " ")
    .trim();

/** Leaves out the student's own results: every number that the test does not spell out. */
export function withoutResults(text: string, test: string): string {
  const expected = new Set(test.match(NUMBER));
  return steadyText(text).replace(NUMBER, (number) => (expected.has(number) ? number : "…"));
}

/** The line of `source` that was running, by the traceback of the last exception. */
export function failingLine({ traceback }: Raised, source: string): string | undefined {
  const lines = traceback.join("\n").replace(COLOURS, "").split("\n");
  const last = lines.slice(
    Math.max(
      0,
      lines.findLastIndex((line) => /^Traceback/.test(line)),
    ),
  );
  const own = new Set(source.split("\n").map((line) => line.trim()));
  return last
    .flatMap((line, at) => (FRAME.test(last[at - 1] ?? "") ? line.trim() : []))
    .find((line) => line !== "" && own.has(line));
}
