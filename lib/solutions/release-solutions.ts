import { and, eq, isNotNull, isNull } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { assignments } from "@/db/schema";
import { recordActivity } from "@/lib/activity/record";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";

export const releaseSolutionsInput = z.object({ assignmentId: z.uuid(), released: z.boolean() });

/** Offers the source to each student from their own deadline on, or takes it back. */
export async function releaseSolutions(
  actor: Actor,
  { assignmentId, released }: z.output<typeof releaseSolutionsInput>,
): Promise<void> {
  await requireAssignment(actor, assignmentId, "instructor");
  const isOtherwise = (released ? isNull : isNotNull)(assignments.solutionsReleasedAt);
  await db().transaction(async (tx) => {
    const [changed] = await tx
      .update(assignments)
      .set({ solutionsReleasedAt: released ? new Date() : null })
      .where(and(eq(assignments.id, assignmentId), isOtherwise))
      .returning({ id: assignments.id });
    const kind = released ? "solutions_released" : "solutions_hidden";
    if (changed) await recordActivity(tx, actor, { assignmentId }, { kind });
  });
}
