import { and, eq, isNull, or } from "drizzle-orm";
import { z } from "zod";
import { db, type Queryable } from "@/db/client";
import { attempts, handIns, submissions } from "@/db/schema";
import { notFound, requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { requireUnveiled, type Whose, whoseInput } from "./access";
import type { Receipt } from "./receipt";

/** Oldest first. One that staff gave them and then set aside may be another's work, and is left out. */
export function loadOwnAttempts(from: Queryable, { assignmentId, enrolmentId }: Whose) {
  const { number, origin, submissionId, submittedAt, withdrawnAt, createdAt } = attempts;
  return from
    .select({
      ...{ number, origin, submissionId, submittedAt, withdrawnAt, createdAt },
      ...{ files: submissions.files, digest: submissions.digest },
      ...{ by: handIns.by, requestKey: handIns.requestKey },
    })
    .from(attempts)
    .innerJoin(submissions, eq(submissions.id, submissionId))
    .leftJoin(
      handIns,
      and(
        eq(handIns.enrolmentId, enrolmentId),
        eq(handIns.assignmentId, assignmentId),
        eq(handIns.number, number),
      ),
    )
    .where(
      and(
        eq(attempts.assignmentId, assignmentId),
        eq(attempts.enrolmentId, enrolmentId),
        or(isNull(withdrawnAt), eq(origin, "student")),
      ),
    )
    .orderBy(number);
}

export type OwnAttempt = Awaited<ReturnType<typeof loadOwnAttempts>>[number];

export const isStanding = ({ withdrawnAt }: OwnAttempt): boolean => withdrawnAt === null;

export const receiptOf = ({ number, submittedAt, createdAt, by, files }: OwnAttempt): Receipt => ({
  number,
  at: (submittedAt ?? createdAt).toISOString(),
  by,
  files: files.map(({ path, size, hash }) => ({ path, size, sha256: hash })),
});

/** An assignment is a student's to look at once it is published, and stays so if they handed in here. */
export function refuseUnoffered(assignment: { publishedAt: Date | null }, own: OwnAttempt[]): void {
  if (assignment.publishedAt || own.some(({ origin }) => origin === "student")) return;
  throw new UserError("This assignment is not published.", "not_found");
}

export const ownAttemptInput = whoseInput.extend({ number: z.coerce.number().int().optional() });

/** Without a number, the last. */
export async function getOwnAttempt(actor: Actor, input: z.output<typeof ownAttemptInput>) {
  const { assignment, course } = await requireUnveiled(actor, input);
  const { enrolment } = await requireEnrolment(actor, input.enrolmentId, "student");
  const own = await loadOwnAttempts(db(), input);
  refuseUnoffered(assignment, own);
  const attempt = own.findLast(({ number }) => number === (input.number ?? number));
  if (!attempt) throw notFound("attempt");
  const { title, timeZone } = course;
  const about = { course: title, timeZone, assignment: assignment.name, student: enrolment.name };
  return { about, receipt: receiptOf(attempt), files: attempt.files };
}
