import { and, eq, inArray, or } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { isAmong, only } from "@/db/rows";
import { courses, enrolments, sectionDates, studentTerms } from "@/db/schema";
import { type Assignment, notFound } from "@/lib/auth/access";
import { BY_NAME } from "@/lib/courses/roster";
import type { Terms } from "@/lib/marks/terms";
import { type Calendar, type Exceptions, resolveTerms } from "./resolve-terms";
import { rulesOf } from "./rules";

export async function loadCalendar(from: Queryable, assignment: Assignment): Promise<Calendar> {
  const givenOutAt = (assignment.publishedAt ?? assignment.createdAt).toISOString();
  const calendar = { ...rulesOf(assignment), givenOutAt };
  if (assignment.lateEnrolmentDays === null) return calendar;
  const course = await from.select().from(courses).where(eq(courses.id, assignment.courseId));
  return { ...calendar, timeZone: only(course).timeZone };
}

/** Everyone's, or one student's and their team's. */
export async function loadExceptions(
  from: Queryable,
  assignmentId: string,
  enrolmentId?: string,
): Promise<Exceptions> {
  const here = eq(studentTerms.assignmentId, assignmentId);
  const own = enrolmentId ? eq(studentTerms.enrolmentId, enrolmentId) : undefined;
  const team = from.select({ team: studentTerms.team }).from(studentTerms).where(and(here, own));
  const [sections, students] = await Promise.all([
    from.select().from(sectionDates).where(eq(sectionDates.assignmentId, assignmentId)),
    from
      .select()
      .from(studentTerms)
      .where(and(here, own && or(own, inArray(studentTerms.team, team)))),
  ]);
  return {
    sections: new Map(sections.map(({ section, dates }) => [section, dates])),
    students: new Map(students.map((row) => [row.enrolmentId, row])),
  };
}

/** Everyone in the course by name, staff too. With `enrolmentId`, that student and their team. */
export async function loadTerms(from: Queryable, assignment: Assignment, enrolmentId?: string) {
  const [calendar, exceptions] = await Promise.all([
    loadCalendar(from, assignment),
    loadExceptions(from, assignment.id, enrolmentId),
  ]);
  const some = enrolmentId
    ? isAmong(enrolments.id, [enrolmentId, ...exceptions.students.keys()])
    : undefined;
  const members = await from
    .select()
    .from(enrolments)
    .where(and(eq(enrolments.courseId, assignment.courseId), some))
    .orderBy(...BY_NAME);
  return resolveTerms(calendar, exceptions, members);
}

export async function loadOwnTerms(
  from: Queryable,
  assignment: Assignment,
  enrolmentId: string,
): Promise<Terms> {
  const team = await loadTerms(from, assignment, enrolmentId);
  const own = team.find(({ student }) => student.id === enrolmentId);
  if (!own) throw notFound("person");
  return own.terms;
}
