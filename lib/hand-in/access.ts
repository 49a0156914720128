import { z } from "zod";
import { db } from "@/db/client";
import { isBlind } from "@/lib/anonymity/is-blind";
import { notFound, requireAssignment, requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { UserError } from "@/lib/errors";
import type { Terms } from "@/lib/marks/terms";
import { type Offer, whyNotOpen } from "./rules";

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

/** For reading a student's attempts, which would tell a blind marker whose work is whose. */
export async function requireUnveiled(actor: Actor, whose: Whose) {
  const side = await requireStudentSide(actor, whose);
  if (!side.isOwn && isBlind(actor, side.assignment)) {
    throw new UserError(`${side.assignment.name} is marked anonymously.`, "forbidden");
  }
  return side;
}

export function refuse(reason: string | null): void {
  if (reason) throw new UserError(reason, "forbidden");
}

export const refuseUnopened = (offer: Offer, terms: Terms, now: Date): void =>
  refuse(whyNotOpen(offer, terms, now));

/** The student themselves, from their own opening time on. */
export async function requireOpened(actor: Actor, whose: Whose) {
  const side = await requireSelf(actor, whose);
  const terms = await loadOwnTerms(db(), side.assignment, whose.enrolmentId);
  refuseUnopened(side.assignment, terms, new Date());
  return { ...side, terms };
}
