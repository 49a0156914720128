import Big from "big.js";
import { SINGLE } from "./parse";
import { type Choice, isWritten, type Quiz, type QuizQuestion } from "./types";

const paragraphs = (...texts: string[]): string => texts.filter(Boolean).join("\n\n");

export const headed = (marks: string, { title, text }: { title: string; text: string }): string =>
  paragraphs(`${marks} ${title}`, text);

/** “None of the above” makes sense only at the end. */
export const staysLast = (text: string): boolean =>
  /^(?:all|none|both|neither) of (?:the above|these|the other)/i.test(text);

/** An order that owes nothing to the source's, where the right choice often comes first. */
export const inNeutralOrder = <C extends { text: string }>(choices: C[]): C[] =>
  choices.toSorted(
    (a, b) => Number(staysLast(a.text)) - Number(staysLast(b.text)) || (a.text < b.text ? -1 : 1),
  );

const prefixed = (prefix: string, text: string): string =>
  text
    .split("\n")
    .map((line) => prefix + line)
    .join("\n");

/** A written answer is quoted, so that nothing in it can be taken for a marker. */
export function unquoted(written: string): string {
  const lines = written.split("\n");
  const isQuoted = lines.every((line) => line.startsWith(">"));
  return isQuoted ? lines.map((line) => line.replace(/^> ?/, "")).join("\n") : written;
}

function writeChoice({ text, ticked }: Choice): string {
  const box = ticked ? "- [x]" : "- [ ]";
  return text.includes("\n") ? `${box}\n${prefixed("  ", text)}` : `${box} ${text}`;
}

function writeQuestion(question: QuizQuestion): string {
  const { title, text, points, choices, written } = question;
  const worth = points === 1 ? "" : ` (${new Big(points).toFixed()} points)`;
  const answer = isWritten(question)
    ? paragraphs("- [t]", written && prefixed("> ", written))
    : inNeutralOrder(choices).map(writeChoice).join("\n");
  return paragraphs(headed("###", { title: title + worth, text }), answer);
}

/** The text of a release or a hand-in, which `parseQuiz` reads back. */
export function writeQuizText(quiz: Quiz): string {
  const { questions } = quiz;
  const single = questions.flatMap((question, at) => (question.single ? at + 1 : []));
  const header = single.length > 0 ? `---\n${SINGLE} ${single.join(" ")}\n---` : "";
  const body = questions.flatMap((question, at) => {
    const [part, above] = [question.part, questions[at - 1]?.part];
    const continues = above?.title === part.title && above.text === part.text;
    return [continues ? "" : headed("##", part), writeQuestion(question)];
  });
  return `${paragraphs(header, headed("#", quiz), ...body)}\n`;
}

export const unanswered = (question: QuizQuestion): QuizQuestion => ({
  ...question,
  choices: inNeutralOrder(question.choices).map(({ text }) => ({ text, ticked: false })),
  written: "",
});
