import type { QuizLine } from "@/lib/notebook/quiz-lines";
import type { Report } from "./types";

const NEARLY_A_BOX = /^([ \t]*(?:(?:[-*+]|\d{1,3}[.)])[ \t]*)?)\[[ xXtT]\](?![(:[])/;
const NEARLY_A_HEADING = /^(?:#{2,3}[^#\s]| {1,3}#{2,3} )/;

export const isBlank = ({ text }: QuizLine): boolean => text.trim() === "";

/** Without the blank lines and rules that only set one question apart from the next. */
export function trimmed(lines: QuizLine[]): QuizLine[] {
  const says = (line: QuizLine) => line.kind !== "rule" && !isBlank(line);
  return lines.slice(Math.max(0, lines.findIndex(says)), lines.findLastIndex(says) + 1);
}

export const joined = (lines: QuizLine[]): string =>
  trimmed(lines)
    .map(({ text }) => text)
    .join("\n")
    .trimEnd();

/** Where the next comment begins. One in code is the subject, and no comment. */
function commentStart(text: string, from: number): number {
  const marks = /`+|~{3,}|<!--/g;
  marks.lastIndex = from;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === "<!--") return mark.index;
    const end = text.indexOf(mark[0], marks.lastIndex);
    if (end >= 0) marks.lastIndex = end + mark[0].length;
  }
  return -1;
}

/** A comment may give the answer away. One that is never closed is left. */
export function withoutComment(text: string): string {
  let [kept, from] = ["", 0];
  for (let start = commentStart(text, 0); start >= 0; start = commentStart(text, from)) {
    const end = text.indexOf("-->", start);
    if (end < 0) break;
    // Not even a space may show where it was.
    const before = text.slice(from, start);
    from = end + 3;
    kept += text[from]?.trim() ? before : before.trimEnd();
  }
  return kept + text.slice(from);
}

function withoutComments(lines: QuizLine[], report: Report): QuizLine[] {
  const kept: QuizLine[] = [];
  let opened: QuizLine | undefined;
  for (const line of lines) {
    const { kind, text } = line;
    if (kind !== "code" && text.trimStart().startsWith("<!--")) opened ??= line;
    const end = opened ? text.indexOf("-->") : -1;
    if (!opened) kept.push(kind === "code" ? line : { ...line, text: withoutComment(text) });
    else if (end >= 0) {
      const rest = withoutComment(text.slice(end + 3)).trim();
      if (rest) kept.push({ ...line, text: rest });
      opened = undefined;
    }
  }
  if (opened) {
    const message =
      "This comment ends at the next heading or choice, which students will still get. To leave a question out, delete it.";
    report("warning", opened.number, message);
  }
  return kept;
}

export function checkMarker({ kind, text, number }: QuizLine, report: Report): void {
  if (kind === "code") return;
  if (kind === "box") {
    report("warning", number, "This is in no question, so it is shown as text, with no tick.");
  } else if (NEARLY_A_BOX.test(text)) {
    const message =
      "This is read as text. A choice begins its line with “- [ ]” or “- [x]”, and a written answer with “- [t]”.";
    report("warning", number, message);
  } else if (NEARLY_A_HEADING.test(text)) {
    const message = "This is read as text. A heading begins its line with “## ” or “### ”.";
    report("warning", number, message);
  }
}

/** What students read of these lines: no comments, and no tick in a mistyped choice. */
export function shownLines(lines: QuizLine[], report: Report): QuizLine[] {
  return withoutComments(lines, report).map((line) => {
    checkMarker(line, report);
    return line.kind === "code"
      ? line
      : { ...line, text: line.text.replace(NEARLY_A_BOX, "$1[ ]") };
  });
}
