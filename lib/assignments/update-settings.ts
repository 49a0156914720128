import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { assignments } from "@/db/schema";
import { recordEvent } from "@/lib/anonymity/record";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { checkSettingsShape } from "@/lib/checks/allowance";
import { changeRules } from "@/lib/deadlines/set-rules";
import { isQuiz } from "@/lib/dialects/reading";
import { autograde } from "@/lib/grading/autograde";
import { switchProfile } from "@/lib/profiles/pick-profile";
import { placementOf, refuseAboveCeiling } from "@/lib/profiles/placement";
import { cellFitsNotebook, limitsShape } from "./limit-schemas";
import { withCurrentVersion } from "./versions";

export const cellSecondsSchema = limitsShape.cellSeconds;

export const updateSettingsInput = z
  .object({
    assignmentId: z.uuid(),
    /** On the course's clock. Left out, it stays as it is. */
    due: z.iso
      .datetime({ local: true, precision: -1, error: "Give a date and a time." })
      .nullable()
      .optional(),
    /** Null is no profile. Left out, the assignment keeps the one that it has. */
    profileId: z.uuid().nullable().optional(),
    ...limitsShape,
    ...checkSettingsShape,
    allOrNothing: z.boolean().nullable(),
    revealSecrets: z.boolean(),
    /** Left out, it stays as it is. */
    anonymous: z.boolean().optional(),
  })
  .check(cellFitsNotebook);

async function switchAnonymity(tx: Transaction, actor: Actor, id: string, anonymous: boolean) {
  const [switched] = await tx
    .update(assignments)
    .set({ anonymous })
    .where(and(eq(assignments.id, id), ne(assignments.anonymous, anonymous)))
    .returning({ id: assignments.id });
  if (switched) await recordEvent(tx, actor, id, anonymous ? "on" : "off");
}

export async function updateSettings(actor: Actor, input: z.output<typeof updateSettingsInput>) {
  const { assignmentId, due, profileId, anonymous, ...rest } = input;
  const { assignment, course } = await requireAssignment(actor, assignmentId, "instructor");
  const change = { dueAt: due ? due.replace(/Z$/, "") : due };
  await db().transaction(async (tx) => {
    if (profileId !== undefined) await switchProfile(tx, actor, assignment, profileId, input);
    await tx.update(assignments).set(rest).where(eq(assignments.id, assignmentId));
    await changeRules(tx, actor, course.timeZone, { assignmentId, change });
    if (anonymous !== undefined) await switchAnonymity(tx, actor, assignmentId, anonymous);
    refuseAboveCeiling((await placementOf(tx, assignmentId)).profile, input);
  });
  // Marking a quiz again costs nothing, so its totals need not wait for somebody to ask.
  if (input.allOrNothing === assignment.allOrNothing) return;
  if (isQuiz((await withCurrentVersion(db(), assignment)).version))
    await autograde(actor, { assignmentId });
}
