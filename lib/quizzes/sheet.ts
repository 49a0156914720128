import { createHmac } from "node:crypto";
import type { Assignment } from "@/lib/auth/access";
import { isWritten, type QuizQuestion, ticksOf } from "@/lib/dialects/quiz/types";
import { staysLast } from "@/lib/dialects/quiz/write";
import type { StoredQuiz } from "./load-quiz";
import { renderQuiz } from "./render-quiz";

export type Secret = Pick<Assignment, "shuffleKey">;

export type SheetQuestion = {
  id: string;
  /** Its place on this sheet. */
  number: number;
  kind: "one" | "several" | "written";
  points: number;
  html: string;
  choices: { id: string; html: string }[];
};

/** All that somebody who takes a quiz is sent. Of the key, it tells only `one` from `several`. */
export type Sheet = {
  versionId: string;
  title: string;
  html: string;
  parts: { html: string; questions: SheetQuestion[] }[];
};

const draw = ({ shuffleKey }: Secret, ...of: string[]): string =>
  createHmac("sha256", shuffleKey).update(JSON.stringify(of)).digest("hex");

export const choiceId = (secret: Secret, text: string): string =>
  draw(secret, "choice", text).slice(0, 16);

export const takesOne = (question: QuizQuestion): boolean => ticksOf(question).length === 1;

/** Each item draws its own place, so adding or moving one leaves the others in their order. */
const shuffled = <T>(items: T[], lotOf: (item: T) => string): T[] =>
  items
    .map((item) => ({ item, lot: lotOf(item) }))
    .sort((a, b) => (a.lot < b.lot ? -1 : 1))
    .map(({ item }) => item);

/** The quiz in the order of one student or paper, which `reader` names. */
export async function sheetFor(quiz: StoredQuiz, secret: Secret, reader: string): Promise<Sheet> {
  const { html, parts } = await renderQuiz(quiz);
  const lot = (...of: string[]) => draw(secret, "order", reader, ...of);
  let number = 0;
  return {
    ...{ versionId: quiz.version.id, title: quiz.title, html },
    parts: parts.map((part) => ({
      html: part.html,
      questions: shuffled(part.questions, ({ question }) => lot(question.id)).map(
        ({ question, html, choices }) => ({
          ...{ id: question.id, number: ++number, points: question.points, html },
          kind: isWritten(question) ? "written" : takesOne(question) ? "one" : "several",
          choices: shuffled(choices, ({ text }) => +staysLast(text) + lot(question.id, text)).map(
            ({ text, html }) => ({ id: choiceId(secret, text), html }),
          ),
        }),
      ),
    })),
  };
}
