import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { assignments } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { fromWallClock } from "@/lib/text/time";

export const setRegradeWindowInput = z.object({
  assignmentId: z.uuid(),
  /** On the course's clock. Null closes the window now. */
  until: z.iso
    .datetime({ local: true, precision: -1, error: "Give a date and a time." })
    .nullable(),
});

export async function setRegradeWindow(
  actor: Actor,
  { assignmentId, until }: z.output<typeof setRegradeWindowInput>,
): Promise<void> {
  const { assignment, course } = await requireAssignment(actor, assignmentId, "instructor");
  const now = new Date();
  const regradesUntil = until ? fromWallClock(until, course.timeZone) : now;
  if (until && !(regradesUntil > now)) {
    throw new UserError(`That time has passed in ${course.timeZone}. Choose a later one.`);
  }
  const isShut = !assignment.regradesUntil || assignment.regradesUntil <= now;
  if (!until && isShut) return;
  await db().update(assignments).set({ regradesUntil }).where(eq(assignments.id, assignmentId));
}
