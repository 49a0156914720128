import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { enrolments } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { readClock, TURNS, wallClockSchema } from "./clock";
import { holdAssignment, refuseUnseen, seenSchema } from "./editing";
import { loadExceptions } from "./load-terms";
import { refuseSectionOrder } from "./order";
import { DATE_KEYS, rulesOf } from "./rules";
import { writeSectionDates } from "./write";

/** "class" follows the class's time, and null is no such time. */
const time = z.literal("class").or(wallClockSchema).nullable().optional();

export const setSectionDatesInput = z.object({
  assignmentId: z.uuid(),
  section: z
    .string()
    .min(1)
    .max(1000)
    .refine((text) => !text.includes("\0")),
  /** What is left out stays as it is. */
  change: z.object({ opensAt: time, dueAt: time, cutoffAt: time }),
  seen: seenSchema,
});

export async function setSectionDates(actor: Actor, input: z.output<typeof setSectionDatesInput>) {
  const { assignmentId, section, change } = input;
  const { course } = await requireAssignment(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const assignment = await holdAssignment(tx, assignmentId);
    const held = (await loadExceptions(tx, assignmentId)).sections.get(section);
    const inIt = and(eq(enrolments.courseId, course.id), eq(enrolments.section, section));
    if (!held && (await tx.$count(enrolments, inIt)) === 0) {
      throw new UserError(`Nobody on the roster is in section ${section}.`);
    }
    refuseUnseen(input.seen, { opensAt: "class", dueAt: "class", cutoffAt: "class", ...held });
    const own = { ...held };
    for (const key of DATE_KEYS) {
      const wall = change[key];
      if (wall === undefined) continue;
      if (wall === "class") delete own[key];
      else own[key] = wall && readClock(wall, course.timeZone, TURNS[key], own[key]).toISOString();
    }
    const dates = Object.keys(own).length > 0 ? own : null;
    if (dates) refuseSectionOrder(rulesOf(assignment), section, dates, course.timeZone);
    await writeSectionDates(tx, actor, input, { dates });
  });
}
