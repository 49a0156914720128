import { and, desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { attempts } from "@/db/schema";
import { isBlind } from "@/lib/anonymity/is-blind";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import type { Current } from "@/lib/assignments/versions";
import { requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { isoOf } from "@/lib/deadlines/rules";
import { describeGrade } from "@/lib/marks/describe-grade";
import { gradeOf } from "@/lib/marks/grade";
import { loadAssessments } from "./assessments";
import { loadEntries } from "./entries";

export type StudentAttempt = Awaited<ReturnType<typeof loadAttemptsOf>>[number];

/** Newest first. */
export async function loadAttemptsOf(current: Current, enrolmentId: string) {
  const theirs = await db()
    .select()
    .from(attempts)
    .where(
      and(eq(attempts.assignmentId, current.assignment.id), eq(attempts.enrolmentId, enrolmentId)),
    )
    .orderBy(desc(attempts.number));
  const ids = theirs.map(({ submissionId }) => submissionId);
  const [assessmentOf, [entry]] = await Promise.all([
    loadAssessments(current, ids),
    loadEntries(current, enrolmentId),
  ]);
  const counted = theirs.find(({ number }) => number === entry?.work?.attempt);
  const note = entry && describeGrade(entry.grade, entry.terms, current.assignment.penalty);
  return theirs.map((attempt) => ({
    number: attempt.number,
    submissionId: attempt.submissionId,
    submittedAt: attempt.submittedAt?.toISOString() ?? null,
    importedAt: attempt.createdAt.toISOString(),
    counts: attempt === counted,
    withdrawn: attempt.withdrawnAt !== null,
    result: assessmentOf(attempt.submissionId).result,
    /** Where the student does not get just what the work earned. */
    ...(attempt === counted && entry && note && { grade: { total: entry.grade.total, note } }),
  }));
}

export type StudentRecord = Awaited<ReturnType<typeof getStudent>>;

/** One student's every attempt at every assignment that is not anonymous, for staff. */
export async function getStudent(actor: Actor, enrolmentId: string) {
  const { enrolment, course } = await requireEnrolment(actor, enrolmentId, "marker");
  const now = new Date().toISOString();
  const assignments = (await currentAssignments(course.id)).map(async (current) => {
    const { id, name } = current.assignment;
    const withheld = isBlind(actor, current.assignment);
    const terms = await loadOwnTerms(db(), current.assignment, enrolmentId);
    const theirs = withheld ? [] : await loadAttemptsOf(current, enrolmentId);
    const hasNone = !withheld && !theirs.some(({ counts }) => counts);
    const isZero = hasNone && gradeOf(current.assignment, terms, undefined, now).total === 0;
    return {
      id,
      name,
      dueAt: terms.dates.dueAt,
      attempts: theirs,
      ...(terms.excused && { excused: true }),
      ...(isZero && enrolment.role === "student" && { missingIsZero: true }),
      ...(withheld && { withheld }),
    };
  });
  const { id, courseId, name, email, username, studentNumber, section, userId } = enrolment;
  return {
    ...{ id, courseId, name, email, username, studentNumber, section },
    joined: userId !== null,
    enrolledAt: isoOf(enrolment.enrolledAt),
    droppedAt: isoOf(enrolment.droppedAt),
    assignments: await Promise.all(assignments),
  };
}
