import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments, quizAnswers, submissions } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";

export async function deleteAssignment(actor: Actor, assignmentId: string): Promise<void> {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  if ((await db().$count(submissions, eq(submissions.assignmentId, assignmentId))) > 0) {
    throw new UserError(`${assignment.name} has submissions, which must be kept.`, "conflict");
  }
  if ((await db().$count(quizAnswers, eq(quizAnswers.assignmentId, assignmentId))) > 0) {
    throw new UserError(`Students have begun ${assignment.name}, so it must be kept.`, "conflict");
  }
  await db().delete(assignments).where(eq(assignments.id, assignmentId));
}
