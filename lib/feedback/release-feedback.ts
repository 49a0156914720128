import { and, eq, isNotNull, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { assignments } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { showKey } from "@/lib/quizzes/open-quiz";

export const releaseFeedbackInput = z.object({ assignmentId: z.uuid(), released: z.boolean() });

export async function releaseFeedback(actor: Actor, input: z.output<typeof releaseFeedbackInput>) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const isIt = eq(assignments.id, input.assignmentId);
    if (!input.released) {
      await tx
        .update(assignments)
        .set({ feedbackReleasedAt: null, feedbackHiddenAt: sql`now()` })
        .where(and(isIt, isNotNull(assignments.feedbackReleasedAt)));
      return;
    }
    await tx
      .update(assignments)
      .set({ feedbackReleasedAt: new Date(), feedbackHiddenAt: null })
      .where(isIt);
    await showKey(tx, assignment);
  });
}
