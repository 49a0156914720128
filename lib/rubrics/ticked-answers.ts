import { and, eq, isNotNull } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { marks, submissions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { loadAutoPoints } from "@/lib/grading/assessments";
import { contendingSubmissions } from "@/lib/grading/contenders";

/** The answers marked with a question's rubric. `count` is 0 in an attempt that no longer counts. */
export async function loadTickedAnswers(from: Queryable, current: Current, questionId: string) {
  const assignmentId = current.assignment.id;
  const found = await from
    .select({ submissionId: marks.submissionId, ticks: marks.ticks })
    .from(marks)
    .innerJoin(submissions, eq(submissions.id, marks.submissionId))
    .where(
      and(
        eq(submissions.assignmentId, assignmentId),
        eq(marks.questionId, questionId),
        isNotNull(marks.ticks),
      ),
    );
  if (found.length === 0) return [];
  const counted = new Set(await contendingSubmissions(from, current.assignment));
  const ids = found.map(({ submissionId }) => submissionId);
  const autoOf = await loadAutoPoints(from, current, questionId, ids);
  return found.flatMap(({ submissionId, ticks }) => {
    const auto = autoOf.get(submissionId) ?? null;
    return ticks ? { submissionId, ticks, auto, count: counted.has(submissionId) ? 1 : 0 } : [];
  });
}
