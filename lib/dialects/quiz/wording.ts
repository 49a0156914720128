import { hash } from "node:crypto";
import type { Wording } from "./match";
import type { Part, QuizQuestion } from "./types";

const digest = (text: string): string => hash("sha256", text, "hex").slice(0, 12);

const NUMBERING =
  /^(?:(?:q|question|exerci[sc]e|problem) ?\d+[a-z]?(?: ?[.):-])?|\d+[a-z]?[.)])(?: |$)/i;

/** Without the author's numbering, which changes when a question is inserted above. */
export const askedIn = ({ title, text }: QuizQuestion): string =>
  `${title.replace(NUMBERING, "")}\n${text}`.trim() || title;

export function wordingsOf(questions: QuizQuestion[]): Wording[] {
  const parts = new Set(questions.map(({ part }) => part));
  const contexts = new Map<Part, string>(
    [...parts].map((part) => [part, part.text && digest(part.text)]),
  );
  return questions.map((question) => ({
    part: question.part.title,
    context: contexts.get(question.part) ?? "",
    text: askedIn(question),
    choices: question.choices.map(({ text }) => text).sort(),
  }));
}

/** By content rather than place, so that a marker's note never ends up on another question. */
export function cellIdsOf(questions: QuizQuestion[]): string[] {
  const wordings = wordingsOf(questions);
  const namesakes = Map.groupBy(wordings, ({ text }) => text);
  const uses = new Map<string, number>();
  return wordings.map((wording) => {
    const isTelling = namesakes.get(wording.text)?.length === 1;
    const id = `q-${digest(isTelling ? wording.text : JSON.stringify(wording))}`;
    const use = (uses.get(id) ?? 0) + 1;
    uses.set(id, use);
    return use === 1 ? id : `${id}-${use}`;
  });
}

export const answerCellId = (questionCellId: string): string => `${questionCellId}-answer`;
