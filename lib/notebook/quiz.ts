import { UserError } from "@/lib/errors";
import { unixNewlines } from "@/lib/text/decode";
import { storable } from "@/lib/text/words";
import { quizLines, splitAt } from "./quiz-lines";
import type { Notebook } from "./types";

/** A hand-in holds the questions and the answers, so these leave room beyond the largest quiz. */
const MAX_CHARACTERS = 12_000_000;
const MAX_LINES = 300_000;
const MAX_HEADINGS = 2000;

export const hasMarkdownName = (path: string): boolean => /\.(?:md|markdown)$/i.test(path);

function refuseAbove(limit: number, count: number, fileName: string, unit: string): void {
  if (count <= limit) return;
  const message = `${fileName} has more than ${limit.toLocaleString("en")} ${unit}, which is the limit.`;
  throw new UserError(message, "too_large");
}

/** A cell for the top, each part and each question. Writing them gives the same text back. */
export function readQuiz(saved: string, fileName: string): Notebook {
  refuseAbove(MAX_CHARACTERS, saved.length, fileName, "characters");
  // Word processors and French keyboards put no-break spaces in markers and indents.
  const text = unixNewlines(storable(saved)).replace(/^[-#[\]xXt \u00a0]+/gm, (start) =>
    start.replaceAll("\u00a0", " "),
  );
  refuseAbove(MAX_LINES, text.split("\n", MAX_LINES + 1).length, fileName, "lines");
  const { before, sections } = splitAt(
    quizLines(text).lines,
    ({ kind }) => kind === "part" || kind === "question",
  );
  refuseAbove(MAX_HEADINGS, sections.length, fileName, "parts and questions");
  const cells = [before, ...sections.map(({ head, body }) => [head, ...body])]
    .filter((lines) => lines.length > 0)
    .map((lines, index) => ({
      id: `cell-${index + 1}`,
      type: "markdown" as const,
      source: lines.map((line) => line.text).join("\n"),
      metadata: {},
    }));
  return { format: "quiz", cells, metadata: {} };
}

export const writeQuiz = ({ cells }: Notebook): string =>
  cells.map(({ source }) => source).join("\n");

/** The cell that holds a line of the file. Both are counted from 1. */
export function cellNumberAt({ cells }: Notebook, line: number): number {
  let last = 0;
  for (const [index, { source }] of cells.entries()) {
    last += source.split("\n").length;
    if (line <= last) return index + 1;
  }
  return cells.length;
}
