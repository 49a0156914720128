import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { assignments } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { fromWallClock } from "@/lib/text/time";

const wholeNumber = (what: string, least: number, most: number) => {
  const error = `${what} must be a whole number from ${least} to ${most}.`;
  return z.number({ error }).int({ error }).min(least, { error }).max(most, { error });
};

export const cellSecondsSchema = wholeNumber("The time for a cell", 1, 3600);

export const updateSettingsInput = z
  .object({
    assignmentId: z.uuid(),
    /** On the course's clock. */
    due: z.iso
      .datetime({ local: true, precision: -1, error: "Give a date and a time." })
      .nullable(),
    cellSeconds: cellSecondsSchema,
    notebookSeconds: wholeNumber("The time for a notebook", 1, 7200),
    memoryMb: wholeNumber("The memory", 256, 65_536),
    allOrNothing: z.boolean().nullable(),
    revealSecrets: z.boolean(),
  })
  .refine(({ cellSeconds, notebookSeconds }) => cellSeconds <= notebookSeconds, {
    error: "A notebook needs at least as much time as one cell.",
  });

export async function updateSettings(actor: Actor, input: z.output<typeof updateSettingsInput>) {
  const { assignmentId, due, ...rest } = input;
  const { course } = await requireAssignment(actor, assignmentId, "instructor");
  const dueAt = due ? fromWallClock(due, course.timeZone) : null;
  await db()
    .update(assignments)
    .set({ ...rest, dueAt })
    .where(eq(assignments.id, assignmentId));
}
