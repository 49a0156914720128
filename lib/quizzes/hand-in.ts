import { isDeepStrictEqual } from "node:util";
import { and, eq, isNull, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { attempts } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { questionIdSchema } from "./answer";
import { loadDrafts, showDrafts, toHandIn } from "./drafts";
import { loadQuizOf, requireOwnQuiz } from "./load-quiz";
import { recordAnswers } from "./record-answers";
import { ownSheetInput } from "./save-answers";
import { holdQuiz } from "./standing";

export const handInQuizInput = ownSheetInput.extend({
  /** By question id, the stamps of the answers that the student is looking at. */
  seen: z.record(questionIdSchema, z.uuid()),
});

/** Hands in the saved answers. A second try, after a reply that was lost, changes nothing. */
export async function handInQuiz(actor: Actor, input: z.output<typeof handInQuizInput>) {
  const { assignmentId, enrolmentId } = input;
  await requireOwnQuiz(actor, input);
  await db().transaction(async (tx) => {
    const { assignment, standing, now } = await holdQuiz(tx, input);
    if (!standing.canAnswer && standing.receipt) return;
    if (standing.phase === "not_open") throw new UserError("The quiz is not open yet.", "conflict");
    if (!standing.canAnswer) throw new UserError("The quiz is closed.", "conflict");
    const quiz = await loadQuizOf(tx, assignmentId, input.versionId);
    const drafts = await loadDrafts(tx, input);
    const shown = Object.entries(showDrafts(drafts, quiz, assignment));
    const stamps = Object.fromEntries(shown.map(([id, { stamp }]) => [id, stamp]));
    if (!isDeepStrictEqual(stamps, { ...input.seen })) {
      const message = "Your answers were changed in another tab. Look them over, then hand in.";
      throw new UserError(message, "conflict");
    }
    const answers = { enrolmentId, ...toHandIn(drafts, quiz) };
    const { outcome } = only(
      await recordAnswers(tx, assignment, [{ ...answers, submittedAt: now }], "quiz"),
    );
    if (outcome !== "unchanged") return;
    // These are the very answers that an earlier closing handed in, and they keep their time.
    const counted = and(
      eq(attempts.assignmentId, assignmentId),
      eq(attempts.enrolmentId, enrolmentId),
      isNull(attempts.withdrawnAt),
    );
    const last = sql`${attempts.number} = (select max(number) from attempts where ${counted})`;
    await tx.update(attempts).set({ draft: false }).where(and(counted, last));
  });
}
