import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { attempts, enrolments, markChanges } from "@/db/schema";
import { recordLookUp } from "@/lib/anonymity/record";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { attemptKey } from "./record-attempts";

export const withdrawAttemptInput = z.object({
  assignmentId: z.uuid(),
  enrolmentId: z.uuid(),
  number: z.int32(),
  /** False restores it. */
  withdrawn: z.boolean(),
});

/** Sets an attempt aside, so that the one before it counts. Nothing is deleted. */
export async function withdrawAttempt(actor: Actor, input: z.output<typeof withdrawAttemptInput>) {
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
  });
}
