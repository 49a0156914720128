import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { attempts, enrolments } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import {
  notFound,
  requireAssignment,
  requireEnrolment,
  requireSubmission,
} from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { BY_NAME } from "@/lib/courses/roster";
import { loadAttemptsOf } from "@/lib/grading/get-student";
import { loadAlias } from "./load-aliases";
import { recordLookUp } from "./record";

export const identifyAuthorInput = z.object({ assignmentId: z.uuid(), submissionId: z.uuid() });

/** Whose one submission is. */
export async function identifyAuthor(actor: Actor, input: z.output<typeof identifyAuthorInput>) {
  const { assignment, submission } = await requireSubmission(
    actor,
    input.submissionId,
    "instructor",
  );
  if (assignment.id !== input.assignmentId) throw notFound("submission");
  const rows = await db()
    .select({ author: enrolments, withdrawnAt: attempts.withdrawnAt })
    .from(attempts)
    .innerJoin(enrolments, eq(enrolments.id, attempts.enrolmentId))
    .where(eq(attempts.submissionId, submission.id))
    .orderBy(...BY_NAME);
  // It may have been set aside for somebody because it was not theirs.
  const standing = rows.filter(({ withdrawnAt }) => !withdrawnAt);
  const named = (standing.length > 0 ? standing : rows).map(({ author }) => author);
  const authors = [...new Map(named.map((author) => [author.id, author])).values()];
  await recordLookUp(db(), actor, assignment, "author", authors);
  return {
    alias: await loadAlias(assignment, submission.id),
    authors: authors.map(({ id, name, email, username }) => ({ id, name, email, username })),
  };
}

export const lookUpStudentInput = z.object({ assignmentId: z.uuid(), enrolmentId: z.uuid() });

export type StudentLookUp = Awaited<ReturnType<typeof lookUpStudent>>;

/** Which work is one student's. `counted` is null if they have none that counts. */
export async function lookUpStudent(actor: Actor, input: z.output<typeof lookUpStudentInput>) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "instructor");
  const { enrolment } = await requireEnrolment(actor, input.enrolmentId, "instructor");
  if (enrolment.courseId !== assignment.courseId) throw notFound("person");
  await recordLookUp(db(), actor, assignment, "student", [enrolment]);
  const theirs = await loadAttemptsOf(await withCurrentVersion(db(), assignment), enrolment.id);
  const submissionId = theirs.find(({ counts }) => counts)?.submissionId;
  return {
    name: enrolment.name,
    counted: submissionId
      ? { submissionId, alias: await loadAlias(assignment, submissionId) }
      : null,
    attempts: theirs,
  };
}
