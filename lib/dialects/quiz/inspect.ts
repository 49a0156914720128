import { writeQuiz } from "@/lib/notebook/quiz";
import type { Notebook } from "@/lib/notebook/types";
import { isBlocking } from "../problems";
import type { Inspection, NotebookQuestion, Problem } from "../types";
import { quizOf } from "./parse";
import { isWritten, type QuizQuestion } from "./types";
import { answerCellId, cellIdsOf, wordingsOf } from "./wording";

export const MAX_QUESTIONS = 300;
const MAX_CHARACTERS = 1_000_000;
const MAX_LISTED = 1000;

function guideOf(question: QuizQuestion): NotebookQuestion["guide"] {
  const { written } = question;
  if (!written) return undefined;
  return isWritten(question)
    ? { modelAnswer: { type: "markdown", source: written } }
    : { markScheme: written };
}

function checkSize(source: Notebook, questions: QuizQuestion[]): Problem[] {
  const text = writeQuiz(source);
  const beyond = questions[MAX_QUESTIONS];
  if (beyond) {
    const message = `A quiz can have at most ${MAX_QUESTIONS} questions. Split it in two.`;
    return [{ severity: "error", line: beyond.line, message }];
  }
  if (text.length <= MAX_CHARACTERS) return [];
  const line = text.slice(0, MAX_CHARACTERS).split("\n").length;
  const message = "A quiz can have at most a million characters. Keep pictures in files beside it.";
  return [{ severity: "error", line, message }];
}

/** A file that is no quiz at all may have a problem on every line. */
function withinReason(problems: Problem[]): Problem[] {
  if (problems.length <= MAX_LISTED) return problems;
  return problems.toSorted((a, b) => +isBlocking(b) - +isBlocking(a)).slice(0, MAX_LISTED);
}

export function inspect(source: Notebook): Inspection {
  const { questions: asked, problems } = quizOf(source);
  const [ids, wordings] = [cellIdsOf(asked), wordingsOf(asked)];
  const questions = asked.slice(0, MAX_QUESTIONS).map((question, at): NotebookQuestion => {
    const [id = "", guide] = [ids[at], guideOf(question)];
    return {
      name: `Q${at + 1}`,
      kind: isWritten(question) ? "manual" : "auto",
      max: question.points,
      cellIds: [id, answerCellId(id)],
      wording: wordings[at],
      ...(guide && { guide }),
    };
  });
  const all = withinReason([...checkSize(source, asked), ...problems]);
  return { questions, problems: all, allOrNothing: true };
}
