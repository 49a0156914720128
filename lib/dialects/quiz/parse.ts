import { writeQuiz } from "@/lib/notebook/quiz";
import { type QuizLine, quizLines, splitAt } from "@/lib/notebook/quiz-lines";
import type { Notebook } from "@/lib/notebook/types";
import { totalOf } from "@/lib/points/amounts";
import { readHeading } from "@/lib/points/heading";
import type { Problem } from "../types";
import { parseAnswers } from "./parse-answers";
import { joined, shownLines, withoutComment } from "./prose";
import type { Part, Quiz, QuizQuestion, Report } from "./types";

/** In a hand-in's front matter, the questions that allowed one tick only, counted from 1. */
export const SINGLE = "one choice:";

const headingOf = ({ text }: QuizLine): string => withoutComment(text.replace(/^#+/, "")).trim();

function titleIn(line: QuizLine, isTop: boolean): string | undefined {
  const { kind, text } = line;
  if (kind === "title" || (kind === "header" && text.startsWith("# "))) return headingOf(line);
  const at = text.indexOf("title: ");
  if (!isTop || kind === "code" || at < 0 || text.includes("subtitle")) return undefined;
  return text
    .slice(at + "title: ".length)
    .replaceAll('"', "")
    .trim();
}

function parseTop(top: QuizLine[], rest: QuizLine[], report: Report) {
  const later = rest.filter((line) => titleIn(line, false));
  for (const { number } of later) {
    const message = "This becomes the title of the whole quiz. A part begins with “## ”.";
    report("warning", number, message);
  }
  const title = [...top, ...later].map((line) => titleIn(line, true)).findLast(Boolean) ?? "";
  if (!title) report("error", 1, "The quiz has no title. Begin it with a line such as “# Week 1”.");
  const rule = top.findLastIndex(({ kind }) => kind === "rule");
  const isSetting = ({ kind, text }: QuizLine, at: number) =>
    kind === "header" || (at < rule && /^[\w-]+:(?: |$)/.test(text));
  const said = top.filter((line, at) => !isSetting(line, at) && titleIn(line, true) === undefined);
  return { title, text: joined(shownLines(said, report)) };
}

function parseHeading(head: QuizLine, report: Report): { title: string; points: number } {
  const title = headingOf(head);
  const read = readHeading(title);
  if ("refusal" in read) report("error", head.number, read.refusal);
  if ("refusal" in read || read.amounts.length === 0) return { title, points: 1 };
  const points = totalOf(read.amounts);
  if (points < 0) report("error", head.number, "A question cannot be worth less than 0.");
  if (read.amounts.some(({ extra }) => extra)) {
    report("warning", head.number, "Extra credit counts towards the maximum, like other points.");
  }
  return { title: read.title, points };
}

function parsePart(head: QuizLine | undefined, lines: QuizLine[], report: Report): QuizQuestion[] {
  const { before, sections } = splitAt(lines, ({ kind }) => kind === "question");
  const part: Part = {
    title: head ? headingOf(head) : "",
    text: joined(shownLines(before, report)),
  };
  if (head && sections.length === 0) {
    report("error", head.number, "This part has no question. A question begins with “### ”.");
  }
  for (const outside of head ? [] : sections.slice(0, 1)) {
    const message = "This question is in no part. Put a line such as “## Part 1” above it.";
    report("error", outside.head.number, message);
  }
  return sections.map((section) => ({
    ...{ part, line: section.head.number, ...parseHeading(section.head, report) },
    ...parseAnswers(section.head, section.body, report),
  }));
}

export type Parsed = Quiz & { problems: Problem[] };

/** Reads as much as can be read, and lists every problem with its line. Never throws. */
export function parseQuiz(whole: string): Parsed {
  const problems: Problem[] = [];
  const report: Report = (severity, line, message) => problems.push({ severity, line, message });
  const { lines, unclosed } = quizLines(whole);
  if (unclosed) report("error", unclosed, "This block of code is never closed.");
  const start = lines.findIndex(({ kind }) => kind === "part" || kind === "question");
  const top = start < 0 ? lines : lines.slice(0, start);
  const rest = lines.slice(top.length);
  if (start < 0) {
    const message =
      "The quiz has no questions. It needs a part, as “## Part 1”, with questions under it, as “### Why?”.";
    report("error", lines.findLast(({ text }) => text.trim())?.number ?? 1, message);
  }
  const { before, sections } = splitAt(rest, ({ kind }) => kind === "part");
  const questions = [{ head: undefined, body: before }, ...sections].flatMap(({ head, body }) =>
    parsePart(head, body, report),
  );
  const single = top.find(({ kind, text }) => kind === "header" && text.startsWith(SINGLE));
  for (const [number] of single?.text.matchAll(/\d+/g) ?? []) {
    const question = questions[Number(number) - 1];
    if (question) question.single = true;
  }
  const heading = parseTop(top, rest, report);
  return {
    ...heading,
    questions,
    problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  };
}

const parsed = new WeakMap<Notebook, Parsed>();

/** A source is parsed once for a whole class. Callers share the result, and must not change it. */
export function quizOf(notebook: Notebook): Parsed {
  const quiz = parsed.get(notebook) ?? parseQuiz(writeQuiz(notebook));
  parsed.set(notebook, quiz);
  return quiz;
}
