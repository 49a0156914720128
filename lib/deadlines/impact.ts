import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import { schemeOf } from "@/lib/grading/assessments";
import {
  loadStandingAttempts,
  type StandingAttempt,
  submissionIdsOf,
} from "@/lib/grading/contenders";
import { loadPeople } from "@/lib/grading/standings";
import { loadSummaries } from "@/lib/grading/summaries";
import { contendersAmong, countedAmong } from "@/lib/marks/counting";
import { gradeOf } from "@/lib/marks/grade";
import { loadCalendar, loadExceptions } from "./load-terms";
import { type Calendar, type Exceptions, resolveTerms } from "./resolve-terms";

type Setting = { calendar: Calendar; exceptions: Exceptions };

export type Impact = Awaited<ReturnType<typeof foreseeImpact>>;

/** How many totals a change would move. It derives the class twice, and writes nothing. */
export async function foreseeImpact(
  assignment: Assignment,
  timeZone: string,
  change: (now: Setting) => Partial<Setting>,
) {
  const [current, calendar, exceptions, attemptsOf, people] = await Promise.all([
    withCurrentVersion(db(), assignment),
    loadCalendar(db(), assignment),
    loadExceptions(db(), assignment.id),
    loadStandingAttempts(db(), assignment.id),
    loadPeople(assignment.courseId),
  ]);
  const members = people.filter(({ id, role }) => role === "student" || attemptsOf.has(id));
  const lineUp = ({ calendar: policy, exceptions }: Setting) =>
    resolveTerms(policy, exceptions, members).map(({ student, terms }) => ({
      ...{ policy, terms },
      contenders: contendersAmong(attemptsOf.get(student.id) ?? [], policy, terms),
    }));
  const setting = { calendar: { ...calendar, timeZone }, exceptions };
  const [before, after] = [lineUp(setting), lineUp({ ...setting, ...change(setting) })];

  const ids = submissionIdsOf([...before, ...after]);
  const summaries = await loadSummaries(schemeOf(current), ids, new Map());
  function resultOf({ submissionId }: StandingAttempt) {
    const summary = summaries.get(submissionId);
    if (!summary) throw new Error(`Submission ${submissionId} has not been summarised.`);
    return summary;
  }
  const now = new Date().toISOString();
  function totalOf({ policy, terms, contenders }: (typeof before)[number]) {
    const counted = countedAmong(contenders, resultOf, policy, terms);
    const work = counted && { submittedAt: counted.submittedAt, result: resultOf(counted) };
    return gradeOf(policy, terms, work, now).total;
  }

  const moves = { up: 0, down: 0, filled: 0, blanked: 0 };
  const earlier = before.map(totalOf);
  for (const [at, to] of after.map(totalOf).entries()) {
    const from = earlier[at] ?? null;
    if (from === to) continue;
    if (from === null) moves.filled++;
    else if (to === null) moves.blanked++;
    else moves[to > from ? "up" : "down"]++;
  }
  return { ...moves, feedbackOut: assignment.feedbackReleasedAt !== null };
}
