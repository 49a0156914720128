import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { type CountedWork, loadEntries } from "@/lib/grading/entries";

function describeWork(work: CountedWork, dueAt: Date | null) {
  const { submissionId, attempt, submittedAt, draft, team, failure, run, result, scores } = work;
  return {
    ...{ id: submissionId, attempt, draft, team, failure },
    submittedAt: submittedAt?.toISOString() ?? null,
    late: Boolean(dueAt && submittedAt && submittedAt > dueAt),
    repairs: run?.repairs?.map(({ message }) => message) ?? [],
    unreadable: run?.unreadable ?? null,
    ...result,
    questions: result.questions.map((question) => ({
      ...question,
      state: scores.get(question.id)?.state ?? null,
    })),
  };
}

export type SubmissionList = Awaited<ReturnType<typeof listSubmissions>>;
export type SubmissionRow = SubmissionList["rows"][number];

/** A row for every student, with the attempt that counts if there is one. */
export async function listSubmissions(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const entries = await loadEntries(current);
  return {
    assignment: { id: assignment.id, name: assignment.name },
    questions: current.version.questions.map(({ id, kind, max }) => ({ id, kind, max })),
    rows: entries.map(({ student: { id, name, email, section }, handle, work }) => ({
      student: { id, name, email, section, handle },
      submission: work ? describeWork(work, assignment.dueAt) : null,
    })),
  };
}
