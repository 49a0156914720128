import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadPeople, loadStandings, type Work } from "@/lib/grading/standings";

function describeWork({ attempt, summary }: Work, dueAt: Date | null) {
  const { submissionId, number, submittedAt, draft, team } = attempt;
  const { failure, repairs, unreadable, status, questions, auto, manual, total, max } = summary;
  return {
    id: submissionId,
    attempt: number,
    draft,
    team,
    failure,
    submittedAt: submittedAt ?? null,
    late: Boolean(dueAt && submittedAt && new Date(submittedAt) > dueAt),
    repairs,
    unreadable,
    status,
    questions,
    auto,
    manual,
    total,
    max,
  };
}

export type SubmissionList = Awaited<ReturnType<typeof listSubmissions>>;
export type SubmissionRow = SubmissionList["rows"][number];

/** A row for every student, with the attempt that counts if there is one. */
export async function listSubmissions(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const { rows } = await loadStandings(current, await loadPeople(assignment.courseId));
  return {
    assignment: { id: assignment.id, name: assignment.name },
    questions: current.version.questions.map(({ id, kind, max }) => ({ id, kind, max })),
    rows: rows.map(({ student: { id, name, email, section }, handle, work }) => ({
      student: { id, name, email, section, handle },
      submission: work ? describeWork(work, assignment.dueAt) : null,
    })),
  };
}
