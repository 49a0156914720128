import { db } from "@/db/client";
import { isBlind } from "@/lib/anonymity/is-blind";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import { type Assignment, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isQuiz } from "@/lib/dialects/reading";
import { loadPile } from "@/lib/grading/pile";
import {
  loadPeople,
  loadStandings,
  type Person,
  type Standing,
  type Work,
} from "@/lib/grading/standings";
import { describeGrade } from "@/lib/marks/describe-grade";
import type { Grade } from "@/lib/marks/grade";

function describeWork({ attempt, summary }: Work, grade?: Grade) {
  const { submissionId, number, submittedAt, draft, team } = attempt;
  const { failure, repairs, unreadable, status, questions, auto, manual, total, max } = summary;
  return {
    id: submissionId,
    attempt: number,
    draft,
    team,
    failure,
    submittedAt: submittedAt ?? null,
    late: Boolean(grade?.late),
    repairs: repairs.map(({ message }) => message),
    unreadable,
    status,
    questions,
    auto,
    manual,
    total: grade ? grade.total : total,
    max,
  };
}

export type SubmissionList = Awaited<ReturnType<typeof listSubmissions>>;

export type SubmissionRow = {
  /** Under anonymous marking, the id, the name and the handle are all the alias. */
  student: Pick<Person, "id" | "name" | "email" | "section"> & { handle: string };
  submission: ReturnType<typeof describeWork> | null;
  /** Only where the student does not get just what their work earned. */
  grade?: Omit<Grade, "late"> & { note: string };
};

const loadRows = async (current: Current) =>
  (await loadStandings(current, await loadPeople(current.assignment.courseId))).rows;

function describeOwn({ grade, terms }: Standing, { penalty }: Assignment) {
  const { late, ...figures } = grade;
  const isZero = grade.state === "missing" && grade.total !== null;
  const differs = isZero || grade.state === "excused" || grade.penalty || grade.adjustment;
  return differs ? { grade: { ...figures, note: describeGrade(grade, terms, penalty) } } : {};
}

const namedRows = async (current: Current): Promise<SubmissionRow[]> =>
  (await loadRows(current)).map((row) => {
    const { student, handle, work, grade } = row;
    const { id, name, email, section } = student;
    return {
      student: { id, name, email, section, handle },
      submission: work ? describeWork(work, grade) : null,
      ...describeOwn(row, current.assignment),
    };
  });

/** One for each submission, as it earned: a team's size or a penalty would tell whose it is. */
async function anonymousRows(actor: Actor, current: Current): Promise<SubmissionRow[]> {
  const [pile, rows] = await Promise.all([loadPile(actor, current), loadRows(current)]);
  const attempts = new Map(rows.map(({ work }) => [work?.attempt.submissionId, work?.attempt]));
  return pile.flatMap(({ id, name, summary }) => {
    const known = attempts.get(id);
    if (!known) return [];
    const attempt = { ...known, submittedAt: undefined, team: null };
    return {
      student: { id: name, name, email: null, section: null, handle: name },
      submission: describeWork({ attempt, summary }),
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
