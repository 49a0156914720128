import { inArray } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { quizAnswers } from "@/db/schema";
import { notFound } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { editSchema, MAX_EDITS } from "./answer";
import { loadDrafts, questionIn, readAnswer, showDrafts } from "./drafts";
import { loadQuizOf, requireOwnQuiz } from "./load-quiz";
import { holdQuiz } from "./standing";

export const ownSheetInput = z.object({
  assignmentId: z.uuid(),
  enrolmentId: z.uuid(),
  /** Of the sheet that the student has open. */
  versionId: z.uuid(),
});

export const saveAnswersInput = ownSheetInput.extend({ edits: z.array(editSchema).max(MAX_EDITS) });

export type QuizState = Awaited<ReturnType<typeof saveAnswers>>;

/**
 * Gives all the saved answers, as they are afterwards. An edit whose stamp is not among them was
 * not taken: another tab has changed that answer, or the student may answer no longer.
 */
export async function saveAnswers(actor: Actor, input: z.output<typeof saveAnswersInput>) {
  const { assignmentId, enrolmentId, versionId } = input;
  const { quiz: current } = await requireOwnQuiz(actor, input);
  return db().transaction(async (tx) => {
    const { assignment, standing, now } = await holdQuiz(tx, input);
    if (!assignment.quizState) throw notFound("quiz");
    for (const { replaces, ...edit } of standing.canAnswer ? input.edits : []) {
      const read = await loadQuizOf(tx, assignmentId, edit.versionId);
      const answer = readAnswer(questionIn(read, edit.questionId), assignment, edit);
      const set = { ...edit, ...answer, savedAt: now };
      await tx
        .insert(quizAnswers)
        .values({ ...set, assignmentId, enrolmentId })
        .onConflictDoUpdate({
          target: [quizAnswers.assignmentId, quizAnswers.enrolmentId, quizAnswers.questionId],
          set,
          setWhere: inArray(quizAnswers.stamp, replaces),
        });
    }
    const shown = await loadQuizOf(tx, assignmentId, versionId);
    return {
      ...standing,
      answers: showDrafts(await loadDrafts(tx, input), shown, assignment),
      isOutdated: versionId !== current.version.id,
    };
  });
}
