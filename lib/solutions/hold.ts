import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { activity, lmsLinks } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { isQuiz } from "@/lib/dialects/reading";
import { isOutOfTime, seesFeedback } from "@/lib/feedback/visibility";
import { loadPeople, loadStandings } from "@/lib/grading/standings";
import { deadlineOf, isPast, shareReachedAt } from "@/lib/marks/deadline";
import type { Terms } from "@/lib/marks/terms";

/** A team shares its dates, so this holds them from a whole team while any member has time. */
export async function seesSolutions({ assignment, version }: Current, terms: Terms) {
  if (!assignment.solutionsReleasedAt || terms.dropped) return false;
  // A quiz's source is its key, and a quiz cannot be open while its feedback is out.
  if (isQuiz(version) && !seesFeedback(assignment, terms.dates)) return false;
  if (!isOutOfTime(assignment, terms.dates)) return false;
  const { cutoffAt } = terms.dates;
  if (isQuiz(version) || !cutoffAt || isPast(Date.parse(cutoffAt), Date.now())) return true;
  // Downloading them ends a student's hand-ins here, but could not stop one that is made elsewhere.
  const isLinked = (await db().$count(lmsLinks, eq(lmsLinks.assignmentId, assignment.id))) > 0;
  return assignment.publishedAt !== null && assignment.takesHandIns && !isLinked;
}

/** Whether any of these students has downloaded them. */
export async function tookSolutions(assignmentId: string, enrolmentIds: string[]) {
  const isDownload = and(
    eq(activity.assignmentId, assignmentId),
    isAmong(activity.enrolmentId, enrolmentIds),
    sql`${activity.happening}->>'kind' = 'solutions_downloaded'`,
  );
  return (await db().$count(activity, isDownload)) > 0;
}

/** Whether feedback on this work shows hidden tests and mark schemes yet. */
export async function showsSecrets(current: Current, submissionId: string): Promise<boolean> {
  const { revealSecrets, solutionsShare, solutionsReleasedAt, courseId, penalty } =
    current.assignment;
  if (!revealSecrets || solutionsShare === null) return revealSecrets;
  const { rows } = await loadStandings(current, await loadPeople(courseId));
  const authors = rows.filter(({ work }) => work?.attempt.submissionId === submissionId);
  if (!authors.every(({ terms }) => isOutOfTime(current.assignment, terms.dates))) return false;
  if (solutionsReleasedAt) return true;
  const deadlines = rows
    .filter(({ student, terms }) => student.role === "student" && !terms.dropped && !terms.excused)
    .map(({ terms }) => deadlineOf(terms.dates, penalty));
  return isPast(shareReachedAt(deadlines, solutionsShare), Date.now());
}
