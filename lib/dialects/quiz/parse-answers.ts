import { BOX, type QuizLine, splitAt } from "@/lib/notebook/quiz-lines";
import { checkMarker, isBlank, joined, shownLines, trimmed, withoutComment } from "./prose";
import type { Choice, Report } from "./types";

type Box = { head: QuizLine; body: QuizLine[] };

export const MAX_CHOICES = 26;

const markOf = ({ head }: Box): string => BOX.exec(head.text)?.[1]?.toLowerCase() ?? "";
const restOf = ({ head }: Box): string => head.text.replace(BOX, "").trim();
const indentOf = ({ text }: QuizLine): number => text.search(/[^ \t]|$/);
const isBullet = ({ kind, text }: QuizLine) => kind === "text" && /^[-*+] /.test(text);
const isLink = (line: QuizLine) => isBullet(line) && line.text.startsWith("[", 2);
const isWrittenOut = (box: Box) =>
  trimmed(box.body).some((line) => !isBlank(line) && !isBullet(line) && indentOf(line) === 0);

/**
 * How many of the lines under the last choice continue it. A paragraph of its own is more likely
 * an explanation, which would give the answer away.
 */
function continuationOf({ body }: Box, takesBlock: boolean): number {
  const first = body.findIndex((line) => !isBlank(line));
  const end = body.findIndex((line, at) => {
    const above = body[at - 1];
    if (isBlank(line) || indentOf(line) > 0) return false;
    if (line.kind === "code" && above?.kind === "code") return false;
    if (line.kind === "rule" || line.kind === "title" || isBullet(line)) return true;
    return above !== undefined && isBlank(above) && !(takesBlock && at === first);
  });
  return end < 0 ? body.length : end;
}

function choiceOf(box: Box, report: Report): Choice {
  const [mark, { number }] = [markOf(box), box.head];
  for (const { number } of box.body.filter(isBullet)) {
    report("warning", number, "This has no box, so it is read as part of the choice above it.");
  }
  const below = shownLines(box.body, report);
  const indent = below
    .filter((line) => !isBlank(line))
    .reduce((least, line) => Math.min(least, indentOf(line)), Number.POSITIVE_INFINITY);
  const lines = below.map((line) => ({ ...line, text: line.text.slice(indent) }));
  const text = withoutComment(joined([{ ...box.head, text: restOf(box) }, ...lines])).trim();
  if (text === "") report("warning", number, "This choice has no text.");
  if (/^<(?!img\b)[a-z/][^<>]*>$/i.test(text)) {
    report(
      "warning",
      number,
      "This choice is an HTML tag, and will not show. Put it in backticks.",
    );
  }
  if (mark === "x" || mark.trim() === "") return { text, ticked: mark === "x" };
  report("warning", number, `“[${mark}]” is read as a wrong choice. A right one has “[x]”.`);
  return { text, ticked: false, unclear: true };
}

function writtenAnswer(box: Box, later: Box[], report: Report): string {
  for (const { head } of later.slice(0, 1)) {
    report("warning", head.number, "Choices after “- [t]” are left out: the answer is written.");
  }
  const rest = [box, ...later].flatMap(({ head, body }) => [head, ...body]).slice(1);
  return joined([{ ...box.head, text: restOf(box) }, ...rest]);
}

/** Reads what is under a question's heading. */
export function parseAnswers(heading: QuizLine, lines: QuizLine[], report: Report) {
  const { before, sections: boxes } = splitAt(lines, ({ kind }) => kind === "box");
  const [first, ...later] = boxes;
  const textWith = (links: QuizLine[]) =>
    withoutComment(joined(shownLines([...before, ...links], report)));
  if (!first) {
    const message =
      "This question has nothing to answer. Give it choices, as “- [x]” and “- [ ]”, or “- [t]” for a written answer.";
    report("error", heading.number, message);
    return { text: textWith([]), choices: [], written: "" };
  }
  if (markOf(first) === "t") {
    return { text: textWith([]), choices: [], written: writtenAnswer(first, later, report) };
  }
  for (const { head } of later.filter((box) => markOf(box) === "t")) {
    const message = "“- [t]” cannot follow choices. Make the written answer a question of its own.";
    report("error", head.number, message);
  }
  const listed = boxes
    .filter((box) => markOf(box) !== "t")
    .map(({ head, body }) => ({ head, body: body.filter((line) => !isLink(line)) }));
  const last = listed.at(-1) ?? first;
  const takesBlock = restOf(last) === "" || listed.slice(0, -1).some(isWrittenOut);
  const notes = trimmed(last.body.splice(continuationOf(last, takesBlock)));
  for (const { number } of notes.slice(0, 1)) {
    const message =
      "Only markers see what follows the last choice. Indent it to make it part of that choice, or move it above the choices.";
    report("warning", number, message);
  }
  for (const line of notes) checkMarker(line, report);

  const choices = listed.map((box) => choiceOf(box, report));
  if (!choices.some(({ ticked }) => ticked)) {
    report("error", heading.number, "This question has no right choice. Mark one with “- [x]”.");
  }
  if (choices.length > MAX_CHOICES) {
    report("error", heading.number, `A question can have at most ${MAX_CHOICES} choices.`);
  }
  const distinct = new Map<string, Choice>();
  for (const [at, choice] of choices.entries()) {
    const twin = distinct.get(choice.text);
    if (twin) {
      const message = "This choice is there twice. It is shown once, and is right if either is.";
      report("warning", listed[at]?.head.number ?? heading.number, message);
    }
    if (!twin?.ticked) distinct.set(choice.text, choice);
  }
  const links = boxes.flatMap(({ body }) => body.filter(isLink));
  return { text: textWith(links), choices: [...distinct.values()], written: joined(notes) };
}
