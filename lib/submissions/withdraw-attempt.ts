import { and, desc, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { attempts, enrolments, markChanges } from "@/db/schema";
import { recordLookUp } from "@/lib/anonymity/record";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { carryOver } from "@/lib/carry-over/carry-over";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { attemptKey } from "./record-attempts";

export const withdrawAttemptInput = z.object({
  assignmentId: z.uuid(),
  enrolmentId: z.uuid(),
  number: z.int32(),
  /** False restores it. */
  withdrawn: z.boolean(),
});

type Input = z.output<typeof withdrawAttemptInput>;

/** A restored attempt that counts again gets the marks that were given while it was set aside. */
async function carryToRestored(tx: Transaction, { assignmentId, enrolmentId, number }: Input) {
  const [counted, before] = await tx
    .select()
    .from(attempts)
    .where(
      and(
        eq(attempts.assignmentId, assignmentId),
        eq(attempts.enrolmentId, enrolmentId),
        isNull(attempts.withdrawnAt),
      ),
    )
    .orderBy(desc(attempts.number))
    .limit(2);
  if (counted?.number !== number || !before) return;
  await carryOver(tx, assignmentId, [{ from: [before.submissionId], to: counted.submissionId }]);
}

/** Sets an attempt aside, so that the one before it counts. Nothing is deleted. */
export async function withdrawAttempt(actor: Actor, input: Input) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const [attempt] = await tx
      .update(attempts)
      .set({ withdrawnAt: input.withdrawn ? new Date() : null })
      .where(attemptKey(input))
      .returning();
    if (!attempt) throw notFound("attempt");
    // The alias that leaves the pile, or joins it, is this student's.
    const student = await tx.select().from(enrolments).where(eq(enrolments.id, input.enrolmentId));
    await recordLookUp(tx, actor, assignment, "attempt", student);
    await tx.insert(markChanges).values({
      submissionId: attempt.submissionId,
      questionId: WHOLE_SUBMISSION,
      userId: actor.userId,
      event: `Attempt ${attempt.number} ${input.withdrawn ? "set aside" : "restored"}`,
    });
    if (!input.withdrawn) await carryToRestored(tx, input);
  });
}
