import { and, eq, isNull } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { attempts, submissions } from "@/db/schema";
import type { Assignment } from "@/lib/auth/access";
import { loadTerms } from "@/lib/deadlines/load-terms";
import { contendersAmong } from "@/lib/marks/counting";

export type StandingAttempt = Awaited<ReturnType<typeof selectAttempts>>[number];

async function selectAttempts(from: Queryable, assignmentId: string, whose?: string) {
  const { enrolmentId, submissionId, number, submittedAt, draft } = attempts;
  const { team, moodleGroupId } = submissions;
  const justOne = whose ? eq(enrolmentId, whose) : undefined;
  const found = await from
    .select({ enrolmentId, submissionId, number, submittedAt, draft, team, moodleGroupId })
    .from(attempts)
    .innerJoin(submissions, eq(submissions.id, submissionId))
    .where(and(eq(attempts.assignmentId, assignmentId), isNull(attempts.withdrawnAt), justOne))
    .orderBy(number);
  return found.map((row) => ({ ...row, submittedAt: row.submittedAt?.toISOString() }));
}

/** Those that are not set aside, by enrolment and oldest first. */
export const loadStandingAttempts = async (...which: Parameters<typeof selectAttempts>) =>
  Map.groupBy(await selectAttempts(...which), ({ enrolmentId }) => enrolmentId);

/** Everyone in the course, or just one, with their terms and the attempts that may count. */
export async function loadContenders(
  from: Queryable,
  assignment: Assignment,
  enrolmentId?: string,
) {
  // Attempts first, so that whoever made one is on the roster that is read.
  const attemptsOf = await loadStandingAttempts(from, assignment.id, enrolmentId);
  return (await loadTerms(from, assignment, enrolmentId))
    .filter(({ student }) => !enrolmentId || student.id === enrolmentId)
    .map(({ student, terms }) => {
      const contenders = contendersAmong(attemptsOf.get(student.id) ?? [], assignment, terms);
      return { student, terms, contenders };
    });
}

export const submissionIdsOf = (students: { contenders: StandingAttempt[] }[]): string[] => [
  ...new Set(students.flatMap(({ contenders }) => contenders.map((each) => each.submissionId))),
];

/** The submissions that need a result, in the order of their random ids, which tells nothing. */
export const contendingSubmissions = async (from: Queryable, assignment: Assignment) =>
  submissionIdsOf(await loadContenders(from, assignment)).sort();
