import { z } from "zod";
import { db, type Queryable, type Transaction } from "@/db/client";
import { type Assignment, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { readClock, TURNS, wallClockSchema } from "./clock";
import { holdAssignment, refuseUnseen, seenSchema } from "./editing";
import { daysSchema } from "./extension";
import { foreseeImpact } from "./impact";
import { loadExceptions } from "./load-terms";
import { refuseClassOrder, refuseSectionOrder } from "./order";
import { DATE_KEYS, rulesOf } from "./rules";
import { type RulesChange, writeRules } from "./write";

const percent = (what: string) => {
  const error = `Give ${what} as a percentage above 0, up to 100.`;
  return z.number({ error }).positive(error).max(100, error);
};

const GRACE = "Give the grace as whole minutes, up to 43,200 (30 days).";
const graceMinutes = z.int({ error: GRACE }).min(0, GRACE).max(43_200, GRACE);

const penaltySchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("zero"), graceMinutes }),
  z.object({
    ...{ kind: z.literal("rate"), graceMinutes },
    ...{ percent: percent("the rate"), cap: percent("the cap") },
    per: z.enum(["day", "hour"]),
    of: z.enum(["mark", "maximum"]),
    wholeMarks: z.boolean(),
  }),
]);

const time = wallClockSchema.nullable();

export const setRulesInput = z.object({
  assignmentId: z.uuid(),
  /** What is left out stays as it is. */
  change: z
    .object({
      ...{ opensAt: time, dueAt: time, cutoffAt: time },
      counting: z.enum(["latest", "best", "chosen"]),
      penalty: penaltySchema.nullable(),
      missingIsZero: z.boolean(),
      lateEnrolmentDays: daysSchema.nullable(),
    })
    .partial(),
  seen: seenSchema,
});

type Input = z.output<typeof setRulesInput>;

/** The change as it is stored, unless it puts the class's dates or a section's out of order. */
async function plan(from: Queryable, assignment: Assignment, timeZone: string, input: Input) {
  const before = rulesOf(assignment);
  refuseUnseen(input.seen, before);
  const given = Object.entries(input.change).filter(([, value]) => value !== undefined);
  const change: RulesChange = Object.fromEntries(given);
  for (const key of DATE_KEYS) {
    const wall = input.change[key];
    if (wall) change[key] = readClock(wall, timeZone, TURNS[key], before[key]);
  }
  const after = rulesOf({ ...assignment, ...change });
  if (DATE_KEYS.some((key) => after[key] !== before[key])) {
    refuseClassOrder(after, timeZone);
    for (const [section, own] of (await loadExceptions(from, assignment.id)).sections) {
      refuseSectionOrder(after, section, own, timeZone);
    }
  }
  return { change, after };
}

/** For a use case that has checked access. */
export async function changeRules(tx: Transaction, actor: Actor, timeZone: string, input: Input) {
  const { change } = await plan(tx, await holdAssignment(tx, input.assignmentId), timeZone, input);
  return writeRules(tx, actor, input.assignmentId, change);
}

export async function setRules(actor: Actor, input: Input): Promise<void> {
  const { course } = await requireAssignment(actor, input.assignmentId, "instructor");
  await db().transaction((tx) => changeRules(tx, actor, course.timeZone, input));
}

export async function previewRules(actor: Actor, input: Input) {
  const { assignment, course } = await requireAssignment(actor, input.assignmentId, "instructor");
  const { after } = await plan(db(), assignment, course.timeZone, input);
  return foreseeImpact(assignment, course.timeZone, ({ calendar }) => ({
    calendar: { ...calendar, ...after },
  }));
}
