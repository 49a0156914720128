import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments, courses, enrolments, type Role, submissions } from "@/db/schema";
import { UserError } from "@/lib/errors";
import type { Actor } from "./actor";

export type Course = typeof courses.$inferSelect;
export type Assignment = typeof assignments.$inferSelect;
export type Enrolment = typeof enrolments.$inferSelect;

const RANK: Record<Role, number> = { student: 0, marker: 1, instructor: 2 };

/** Outsiders get the same answer whether or not the thing exists. */
export const notFound = (what: string): UserError =>
  new UserError(`There is no such ${what}, or it is not yours to see.`, "not_found");

async function standingIn(actor: Actor, courseId: string | undefined, least: Role, what: string) {
  const [course] = courseId
    ? await db().select().from(courses).where(eq(courses.id, courseId))
    : [];
  if (course?.organisationId !== actor.organisationId) throw notFound(what);
  const [enrolment] = actor.userId
    ? await db()
        .select()
        .from(enrolments)
        .where(and(eq(enrolments.courseId, course.id), eq(enrolments.userId, actor.userId)))
    : [];
  const role = actor.isAdmin ? "instructor" : enrolment?.role;
  if (!role || (role === "student" && least !== "student")) throw notFound(what);
  if (RANK[role] < RANK[least]) throw new UserError("Only an instructor can do that.", "forbidden");
  return { course, role, ownEnrolmentId: enrolment?.id };
}

/** Loading a row is the access check: each of these throws unless the actor has that role or more. */
export const requireCourse = (actor: Actor, courseId: string, least: Role) =>
  standingIn(actor, courseId, least, "course");

export async function requireAssignment(actor: Actor, assignmentId: string, least: Role) {
  const [assignment] = await db()
    .select()
    .from(assignments)
    .where(eq(assignments.id, assignmentId));
  if (!assignment) throw notFound("assignment");
  return { assignment, ...(await standingIn(actor, assignment.courseId, least, "assignment")) };
}

/** For staff only: students see their work through feedback. */
export async function requireSubmission(
  actor: Actor,
  submissionId: string,
  least: Exclude<Role, "student">,
) {
  const [found] = await db()
    .select({ submission: submissions, assignment: assignments })
    .from(submissions)
    .innerJoin(assignments, eq(assignments.id, submissions.assignmentId))
    .where(eq(submissions.id, submissionId));
  if (!found) throw notFound("submission");
  return { ...found, ...(await standingIn(actor, found.assignment.courseId, least, "submission")) };
}

/** A student passes only for their own enrolment. */
export async function requireEnrolment(actor: Actor, enrolmentId: string, least: Role) {
  const [enrolment] = await db().select().from(enrolments).where(eq(enrolments.id, enrolmentId));
  if (!enrolment) throw notFound("person");
  const standing = await standingIn(actor, enrolment.courseId, least, "person");
  if (standing.role === "student" && standing.ownEnrolmentId !== enrolment.id) {
    throw notFound("person");
  }
  return { enrolment, ...standing };
}

export function requireAdmin(actor: Actor): void {
  if (!actor.isAdmin) throw notFound("page");
}

export function requireUser(actor: Actor): string {
  if (!actor.userId) throw new UserError("Sign in to do that.", "forbidden");
  return actor.userId;
}
