import { UserError } from "@/lib/errors";
import { cellNumberAt, readQuiz, writeQuiz } from "@/lib/notebook/quiz";
import type { Notebook } from "@/lib/notebook/types";
import { withHeadingPoints } from "@/lib/points/heading";
import type { Dialect, NotebookQuestion } from "../types";
import { inspect } from "./inspect";
import { quizOf } from "./parse";
import { rebuild } from "./rebuild";
import { score } from "./score";
import { cellIdsOf } from "./wording";
import { unanswered, writeQuizText } from "./write";

/** Written anew from what students are asked, so no tick, note, comment or order is left in it. */
function release(source: Notebook): Notebook {
  const whole = quizOf(source);
  const text = writeQuizText({ ...whole, questions: whole.questions.map(unanswered) });
  return readQuiz(text, "The release");
}

function withPoints(source: Notebook, { name, cellIds }: NotebookQuestion, max: number): Notebook {
  const { questions } = quizOf(source);
  const question = questions[cellIdsOf(questions).indexOf(cellIds[0] ?? "")];
  if (!question) throw new UserError(`The quiz has no question ${name}.`);
  const lines = writeQuiz(source)
    .split("\n")
    .map((text, at) => (at + 1 === question.line ? withHeadingPoints(text, max) : text));
  return readQuiz(lines.join("\n"), "The quiz");
}

function sourceCellsOf(source: Notebook, { cellIds }: NotebookQuestion): string[] {
  const { questions } = quizOf(source);
  const line = questions[cellIdsOf(questions).indexOf(cellIds[0] ?? "")]?.line;
  const cell = line && source.cells[cellNumberAt(source, line) - 1];
  return cell ? [cell.id] : [];
}

export const quiz: Dialect = {
  id: "quiz",
  name: "quiz",
  format: "quiz",
  detect: ({ format }) => format === "quiz",
  inspect,
  release,
  rebuild,
  score,
  sourceCellsOf,
  withPoints,
  // Feedback is all that a student sees of a rebuilt quiz, and it is meant to show the key.
  conceal: ({ source }) => ({ source, secrets: [] }),
};
