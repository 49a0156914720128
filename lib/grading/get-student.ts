import { desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { attempts } from "@/db/schema";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import { requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadAssessments } from "./assessments";

export type StudentRecord = Awaited<ReturnType<typeof getStudent>>;

/** One student's every attempt at every assignment, for staff. */
export async function getStudent(actor: Actor, enrolmentId: string) {
  const { enrolment, course } = await requireEnrolment(actor, enrolmentId, "marker");
  const history = await db()
    .select()
    .from(attempts)
    .where(eq(attempts.enrolmentId, enrolmentId))
    .orderBy(desc(attempts.number));
  const assignments = (await currentAssignments(course.id)).map(async (current) => {
    const { id, name, dueAt } = current.assignment;
    const theirs = history.filter(({ assignmentId }) => assignmentId === id);
    const ids = theirs.map(({ submissionId }) => submissionId);
    const assessmentOf = await loadAssessments(current, ids);
    const counted = theirs.find(({ withdrawnAt }) => !withdrawnAt);
    return {
      id,
      name,
      dueAt: dueAt?.toISOString() ?? null,
      attempts: theirs.map((attempt) => ({
        number: attempt.number,
        submissionId: attempt.submissionId,
        submittedAt: attempt.submittedAt?.toISOString() ?? null,
        importedAt: attempt.createdAt.toISOString(),
        counts: attempt === counted,
        withdrawn: attempt.withdrawnAt !== null,
        result: assessmentOf(attempt.submissionId).result,
      })),
    };
  });
  const { id, courseId, name, email, username, studentNumber, section, userId } = enrolment;
  return {
    ...{ id, courseId, name, email, username, studentNumber, section },
    joined: userId !== null,
    assignments: await Promise.all(assignments),
  };
}
