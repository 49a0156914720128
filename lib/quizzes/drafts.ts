import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { quizAnswers } from "@/db/schema";
import { isReworded, placeChoices } from "@/lib/dialects/quiz/place";
import { isWritten } from "@/lib/dialects/quiz/types";
import { UserError } from "@/lib/errors";
import { unixNewlines } from "@/lib/text/decode";
import { storable } from "@/lib/text/words";
import { type Answer, isGiven, NO_ANSWER, type SavedAnswer } from "./answer";
import { loadQuizOf, type StoredQuestion, type StoredQuiz, type Whose } from "./load-quiz";
import { choiceId, type Secret, takesOne } from "./sheet";

export type DraftRow = typeof quizAnswers.$inferSelect;

/** A saved answer, and its question as the student read it, with their ticks in place of the key. */
export type Draft = DraftRow & { given: StoredQuestion; quiz: StoredQuiz };

/** `chosen` holds texts here. */
export const answered = (question: StoredQuestion, answer = NO_ANSWER): StoredQuestion => ({
  ...question,
  single: takesOne(question),
  choices: question.choices.map(({ text }) => ({ text, ticked: answer.chosen.includes(text) })),
  written: answer.written,
});

export function questionIn(quiz: StoredQuiz, questionId: string): StoredQuestion {
  const question = quiz.questions.find(({ id }) => id === questionId);
  if (!question) throw new UserError("The quiz has no such question.");
  return question;
}

/** An answer from a browser as it is stored, with texts for ids. */
export function readAnswer(question: StoredQuestion, secret: Secret, answer: Answer): Answer {
  const chosen = question.choices
    .map(({ text }) => text)
    .filter((text) => answer.chosen.includes(choiceId(secret, text)));
  if (chosen.length !== answer.chosen.length || (answer.written && !isWritten(question))) {
    throw new UserError("That answer does not fit its question. Reload the page.");
  }
  return { chosen, written: unixNewlines(storable(answer.written)) };
}

/** One student's, or else the whole class's. */
export async function loadDrafts(
  from: Queryable,
  { assignmentId, enrolmentId }: Pick<Whose, "assignmentId"> & Partial<Whose>,
): Promise<Draft[]> {
  const justOne = enrolmentId ? eq(quizAnswers.enrolmentId, enrolmentId) : undefined;
  const rows = await from
    .select()
    .from(quizAnswers)
    .where(and(eq(quizAnswers.assignmentId, assignmentId), justOne))
    .orderBy(quizAnswers.questionId);
  return Array.fromAsync(rows, async (row) => {
    const quiz = await loadQuizOf(from, assignmentId, row.versionId);
    return { ...row, quiz, given: answered(questionIn(quiz, row.questionId), row) };
  });
}

const asks = ({ questions }: StoredQuiz, questionId: string): boolean =>
  questions.some(({ id }) => id === questionId);

/** Answers to questions that a correction has removed, or changed into others. */
export const orphansOf = (drafts: Draft[], quiz: StoredQuiz): Draft[] =>
  drafts.filter((draft) => isGiven(draft) && !asks(quiz, draft.questionId));

/**
 * What to hand in. A blank question that may have taken the place of an answered one is left out,
 * so that a person marks it with that answer beside it.
 */
export function toHandIn(drafts: Draft[], quiz: StoredQuiz) {
  const [orphans, given] = [orphansOf(drafts, quiz), drafts.map((draft) => draft.given)];
  const questions = quiz.questions.filter(({ id }) => orphans.every((each) => asks(each.quiz, id)));
  return { quiz: { ...quiz, questions }, given };
}

/** By question id, as far as they can be shown on a sheet of this version. */
export function showDrafts(drafts: Draft[], quiz: StoredQuiz, secret: Secret) {
  const shown = drafts.flatMap(({ given, written, stamp, questionId }) => {
    const now = quiz.questions.find(({ id }) => id === questionId);
    if (!now) return [];
    const choices = placeChoices(given, now);
    const kept = choices.filter(({ chosen, since }) => chosen && !since);
    const saved: SavedAnswer = {
      chosen: kept.map(({ text }) => choiceId(secret, text)).sort(),
      ...{ written: isWritten(now) ? written : "", stamp },
      changed:
        isReworded(given, now) || given.single !== takesOne(now) || choices.some((c) => c.since),
    };
    return [[questionId, saved] as const];
  });
  return Object.fromEntries(shown);
}
