import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, enrolments } from "@/db/schema";
import { differenceOf, recordActivity } from "@/lib/activity/record";
import { requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { dueOrCutoff } from "@/lib/marks/dates";
import { readClock, wallClockSchema } from "./clock";
import { loadCalendar, loadExceptions } from "./load-terms";
import { type Member, resolveTerms } from "./resolve-terms";
import { isoOf } from "./rules";

const logged = ({ enrolledAt, droppedAt }: Member) => ({
  enrolledAt: isoOf(enrolledAt),
  droppedAt: isoOf(droppedAt),
});

/**
 * Logs students' changes of enrolment in each assignment where they move a date, or whether work
 * is expected by one, and names those. It does not look at hand-ins, so the log cannot tell who made one.
 */
export async function logEnrolments(
  tx: Transaction,
  actor: Actor,
  courseId: string,
  changes: { before: Member; after: Member }[],
): Promise<string[]> {
  if (changes.length === 0) return [];
  const affected = new Set<string>();
  for (const assignment of await tx
    .select()
    .from(assignments)
    .where(eq(assignments.courseId, courseId))) {
    const calendar = await loadCalendar(tx, assignment);
    const exceptions = await loadExceptions(tx, assignment.id);
    function bearingOf(member: Member) {
      const { dates, dropped } = only(resolveTerms(calendar, exceptions, [member])).terms;
      return { dates, dropped: dropped && dueOrCutoff(dates) !== null };
    }
    for (const { before, after } of changes) {
      const changed = differenceOf(logged(before), logged(after));
      if (!changed || isDeepStrictEqual(bearingOf(before), bearingOf(after))) continue;
      const whose = { assignmentId: assignment.id, enrolmentId: after.id };
      await recordActivity(tx, actor, whose, { kind: "enrolment", ...changed });
      affected.add(assignment.name);
    }
  }
  return [...affected].sort();
}

/** For students whom the roster has just gained. */
export const logArrivals = (tx: Transaction, actor: Actor, courseId: string, arrived: Member[]) =>
  logEnrolments(
    tx,
    actor,
    courseId,
    arrived.map((after) => ({ before: { ...after, enrolledAt: null }, after })),
  );

/** What is left out stays as it is. */
export const setEnrolmentInput = z.object({
  enrolmentId: z.uuid(),
  /** On the course's clock. Null is from the start. */
  enrolledAt: wallClockSchema.nullable().optional(),
  dropped: z.boolean().optional(),
});

export async function setEnrolment(actor: Actor, input: z.output<typeof setEnrolmentInput>) {
  const { enrolmentId, enrolledAt: wall, dropped } = input;
  const { course, enrolment } = await requireEnrolment(actor, enrolmentId, "instructor");
  if (enrolment.role !== "student")
    throw new UserError(`${enrolment.name} is on the course's staff.`);
  await db().transaction(async (tx) => {
    const isIt = eq(enrolments.id, enrolmentId);
    const before = only(await tx.select().from(enrolments).where(isIt).for("no key update"));
    let { enrolledAt, droppedAt } = before;
    if (wall !== undefined) {
      enrolledAt =
        wall === null ? null : readClock(wall, course.timeZone, "first", isoOf(enrolledAt));
      if (enrolledAt && enrolledAt > new Date())
        throw new UserError("The time of enrolment cannot be in the future.");
    }
    if (dropped !== undefined) droppedAt = dropped ? (droppedAt ?? new Date()) : null;
    const after = only(
      await tx.update(enrolments).set({ enrolledAt, droppedAt }).where(isIt).returning(),
    );
    await logEnrolments(tx, actor, course.id, [{ before, after }]);
  });
}
