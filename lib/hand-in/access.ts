import { z } from "zod";
import { db } from "@/db/client";
import { type Assignment, notFound, requireAssignment, requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { UserError } from "@/lib/errors";
import { phaseAt } from "@/lib/marks/dates";
import type { Terms } from "@/lib/marks/terms";

export const whoseInput = z.object({ assignmentId: z.uuid(), enrolmentId: z.uuid() });

export type Whose = z.output<typeof whoseInput>;

/** One student's side of an assignment. They pass, and so do staff. */
export async function requireStudentSide(actor: Actor, { assignmentId, enrolmentId }: Whose) {
  const standing = await requireAssignment(actor, assignmentId, "student");
  const isOwn = standing.ownEnrolmentId === enrolmentId;
  if (!isOwn) {
    const { enrolment } = await requireEnrolment(actor, enrolmentId, "student");
    if (enrolment.courseId !== standing.course.id) throw notFound("person");
  }
  return { ...standing, isOwn };
}

/** For what staff may not do in a student's name. */
export async function requireSelf(actor: Actor, whose: Whose) {
  const side = await requireStudentSide(actor, whose);
  if (!side.isOwn) throw new UserError("Only the student can do that.", "forbidden");
  return side;
}

export function refuseUnopened(assignment: Assignment, terms: Terms, now: Date): void {
  if (!assignment.publishedAt)
    throw new UserError("This assignment is not published.", "not_found");
  if (terms.dropped) throw new UserError("You are no longer enrolled in this course.", "forbidden");
  if (phaseAt(terms.dates, now.toISOString()) === "not_open") {
    throw new UserError(`${assignment.name} is not open yet.`, "forbidden");
  }
}

/** The student themselves, from their own opening time on. */
export async function requireOpened(actor: Actor, whose: Whose) {
  const side = await requireSelf(actor, whose);
  const terms = await loadOwnTerms(db(), side.assignment, whose.enrolmentId);
  refuseUnopened(side.assignment, terms, new Date());
  return { ...side, terms };
}
