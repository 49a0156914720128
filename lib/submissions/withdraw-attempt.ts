import { z } from "zod";
import { db } from "@/db/client";
import { attempts } from "@/db/schema";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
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
  await requireAssignment(actor, input.assignmentId, "instructor");
  const changed = await db()
    .update(attempts)
    .set({ withdrawnAt: input.withdrawn ? new Date() : null })
    .where(attemptKey(input))
    .returning();
  if (changed.length === 0) throw notFound("attempt");
}
