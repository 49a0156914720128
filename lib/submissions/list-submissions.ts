import { db } from "@/db/client";
import { isBlind } from "@/lib/anonymity/is-blind";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isQuiz } from "@/lib/dialects/reading";
import { loadPile } from "@/lib/grading/pile";
import { loadPeople, loadStandings, type Person, type Work } from "@/lib/grading/standings";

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
    repairs: repairs.map(({ message }) => message),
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

export type SubmissionRow = {
  /** Under anonymous marking, the id, the name and the handle are all the alias. */
  student: Pick<Person, "id" | "name" | "email" | "section"> & { handle: string };
  submission: ReturnType<typeof describeWork> | null;
};

const loadRows = async (current: Current) =>
  (await loadStandings(current, await loadPeople(current.assignment.courseId))).rows;

const namedRows = async (current: Current): Promise<SubmissionRow[]> =>
  (await loadRows(current)).map(({ student: { id, name, email, section }, handle, work }) => ({
    student: { id, name, email, section, handle },
    submission: work ? describeWork(work, current.assignment.dueAt) : null,
  }));

/** One for each submission: a row for each member would give away a team's size. */
async function anonymousRows(actor: Actor, current: Current): Promise<SubmissionRow[]> {
  const [pile, rows] = await Promise.all([loadPile(actor, current), loadRows(current)]);
  const attempts = new Map(rows.map(({ work }) => [work?.attempt.submissionId, work?.attempt]));
  return pile.flatMap(({ id, name, summary }) => {
    const known = attempts.get(id);
    if (!known) return [];
    const attempt = { ...known, submittedAt: undefined, team: null };
    return {
      student: { id: name, name, email: null, section: null, handle: name },
      submission: describeWork({ attempt, summary }, null),
    };
  });
}

/** A row for every student, with the attempt that counts if there is one. */
export async function listSubmissions(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const anonymous = isBlind(actor, assignment);
  return {
    assignment: { id: assignment.id, name: assignment.name },
    questions: current.version.questions.map(({ id, kind, max }) => ({ id, kind, max })),
    rows: await (anonymous ? anonymousRows(actor, current) : namedRows(current)),
    ...(anonymous && { anonymous }),
    ...(isQuiz(current.version) && { isQuiz: true }),
  };
}
