import { and, eq, isNotNull, max, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { markChanges, marks, submissions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { loadPeople, loadStandings } from "@/lib/grading/standings";
import { deadlineOf } from "@/lib/marks/deadline";
import { timeOf } from "./store";
import type { Student } from "./types";

async function loadChangeTimes(assignmentId: string) {
  const { submissionId, createdAt, runId } = markChanges;
  const byHand = sql`max(${createdAt}) filter (where ${runId} is null)`.mapWith(createdAt);
  const rows = await db()
    .select({ submissionId, changedAt: max(createdAt), markedAt: byHand })
    .from(markChanges)
    .innerJoin(submissions, eq(submissions.id, submissionId))
    .where(eq(submissions.assignmentId, assignmentId))
    .groupBy(submissionId);
  return new Map(rows.map((row) => [row.submissionId, row]));
}

async function loadFlagged(assignmentId: string): Promise<Set<string>> {
  const rows = await db()
    .selectDistinct({ id: marks.submissionId })
    .from(marks)
    .innerJoin(submissions, eq(submissions.id, marks.submissionId))
    .where(and(eq(submissions.assignmentId, assignmentId), isNotNull(marks.flag)));
  return new Set(rows.map(({ id }) => id));
}

/** The students who are still in the course, each as a plan sees them and as the gradebook does. */
export async function loadStudents(current: Current) {
  const { id: assignmentId, courseId, penalty } = current.assignment;
  // The marks first, so that none is seen without the time and the flag that came with it.
  const { rows } = await loadStandings(current, await loadPeople(courseId));
  const [times, flagged] = await Promise.all([
    loadChangeTimes(assignmentId),
    loadFlagged(assignmentId),
  ]);
  const enrolled = rows.filter(
    ({ student, terms }) => student.role === "student" && !terms.dropped,
  );
  return enrolled.map((standing) => {
    const { terms, grade, work } = standing;
    const id = work?.attempt.submissionId ?? "";
    const student: Student = {
      id: standing.student.id,
      opensAt: timeOf(terms.dates.opensAt),
      deadlineAt: deadlineOf(terms.dates, penalty),
      cutoffAt: timeOf(terms.dates.cutoffAt),
      grade: terms.excused ? "excused" : grade.total,
      work: work && {
        id,
        status: work.summary.status,
        isRun: work.summary.auto !== null,
        hasTotal: work.summary.total !== null,
        isDraft: work.attempt.draft,
        isFlagged: flagged.has(id),
        changedAt: timeOf(times.get(id)?.changedAt),
        markedAt: timeOf(times.get(id)?.markedAt),
      },
    };
    return { student, standing };
  });
}
