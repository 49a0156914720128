import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { assignments } from "@/db/schema";
import { recordActivity } from "@/lib/activity/record";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { showKey } from "@/lib/quizzes/open-quiz";

export const releaseFeedbackInput = z.object({
  assignmentId: z.uuid(),
  released: z.boolean(),
  /** Each student waits for their own deadline. Left out, it stays as it was. */
  afterDeadline: z.boolean().optional(),
});

export async function releaseFeedback(actor: Actor, input: z.output<typeof releaseFeedbackInput>) {
  const { assignmentId, released, afterDeadline: feedbackAfterDeadline } = input;
  await requireAssignment(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const isIt = eq(assignments.id, assignmentId);
    const assignment = only(await tx.select().from(assignments).where(isIt).for("no key update"));
    const since = assignment.feedbackReleasedAt;
    if (!released && !since) return;
    const change = released
      ? { feedbackReleasedAt: since ?? new Date(), feedbackHiddenAt: null, feedbackAfterDeadline }
      : { feedbackReleasedAt: null, feedbackHiddenAt: sql`now()` };
    await tx.update(assignments).set(change).where(isIt);
    if (released) await showKey(tx, assignment);
    if (released && since) return;
    const kind = released ? "feedback_released" : "feedback_hidden";
    await recordActivity(tx, actor, { assignmentId }, { kind });
  });
}
