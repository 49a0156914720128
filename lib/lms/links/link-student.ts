import { and, eq, or } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { lmsConnections, lmsPeople } from "@/db/schema";
import { notFound, requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { openRoster } from "@/lib/courses/roster";
import { logArrivals, logEnrolments } from "@/lib/deadlines/enrolment";
import { UserError } from "@/lib/errors";
import { forgetPosted } from "@/lib/schedule/forget-posted";
import { holdConnection, loadPeople, requireConnection } from "../connection/stored";
import { lockLine, movesWork, stopJobs } from "../jobs/line";
import { followStudent, stageStudent, standingOnLinking } from "../sync/place-student";
import { disown } from "./disown";

export const linkStudentInput = z.object({
  courseId: z.uuid(),
  lmsUserId: z.string().min(1, "Choose an account.").max(100),
  /** Null adds a new student. */
  enrolmentId: z.uuid("Choose a student.").nullable(),
});

const MOVED = {
  state: "failed",
  failure: "A student's link was corrected. Run it again.",
} as const;

/** Says who an account of the LMS is: one that a sync could not place, or one that it placed wrongly. */
export async function linkStudent(actor: Actor, input: z.output<typeof linkStudentInput>) {
  const { courseId, lmsUserId } = input;
  await requireCourse(actor, courseId, "instructor");
  const unposted = await db().transaction(async (tx) => {
    await lockLine(tx, courseId);
    const roster = await openRoster(tx, courseId);
    const connection = await holdConnection(tx, await requireConnection(tx, courseId));
    const { enrolmentOf, lmsUserOf, listed } = await loadPeople(tx, connection);
    const student = connection.unplaced.find(({ student }) => student.id === lmsUserId)?.student;

    async function place(): Promise<string> {
      if (!input.enrolmentId && student) {
        const { person } = stageStudent(roster, student);
        await roster.save();
        await logArrivals(tx, actor, courseId, [person]);
        return person.id;
      }
      const person = roster.get(input.enrolmentId ?? "");
      if (person?.role !== "student" || !(student || enrolmentOf.has(lmsUserId))) {
        throw notFound("student");
      }
      if (listed.has(person.id) && lmsUserOf.get(person.id) !== lmsUserId) {
        const why = `${person.name} is linked to another account, which is still in the class.`;
        throw new UserError(why, "conflict");
      }
      if (!student) return person.id;
      const standing = standingOnLinking(person, student);
      const { after } = await followStudent(tx, roster, { person, student }, standing);
      await logEnrolments(tx, actor, courseId, [{ before: person, after }]);
      return person.id;
    }

    const enrolmentId = await place();
    if (lmsUserOf.get(enrolmentId) === lmsUserId) return [];
    const connectionId = connection.id;
    const isEither = or(eq(lmsPeople.lmsUserId, lmsUserId), eq(lmsPeople.enrolmentId, enrolmentId));
    const undone = await tx
      .delete(lmsPeople)
      .where(and(eq(lmsPeople.connectionId, connectionId), isEither))
      .returning();
    await tx.insert(lmsPeople).values({ connectionId, enrolmentId, lmsUserId });
    const unplaced = connection.unplaced.filter((each) => each.student !== student);
    await tx.update(lmsConnections).set({ unplaced }).where(eq(lmsConnections.id, connectionId));
    if (undone.length > 0) await stopJobs(tx, courseId, movesWork(), MOVED);
    return Array.fromAsync(undone, (link) => disown(tx, actor, link.enrolmentId));
  });
  // Afterwards, as a schedule takes its own lock before the line's.
  for (const post of unposted.flat()) await forgetPosted(post.assignmentId, post.enrolmentId);
}
