import { and, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { attempts } from "@/db/schema";
import { type Assignment, notFound } from "@/lib/auth/access";
import { loadExceptions, loadTerms } from "@/lib/deadlines/load-terms";
import { isoOf } from "@/lib/deadlines/rules";
import type { Situation } from "./rules";

/** These matter only once feedback is released, so the rush before a deadline does not read them. */
async function loadSecondChances(assignment: Assignment, enrolmentId: string, ids: string[]) {
  if (!assignment.feedbackReleasedAt) return { hasWork: false, grantedUntil: [] };
  const theirs = and(eq(attempts.assignmentId, assignment.id), isAmong(attempts.enrolmentId, ids));
  const [standing, { students }] = await Promise.all([
    db().$count(attempts, and(theirs, isNull(attempts.withdrawnAt))),
    loadExceptions(db(), assignment.id, enrolmentId),
  ]);
  const ends = [...students.values()].flatMap(({ extendedDueAt, extendedCutoffAt, lmsDates }) => [
    ...[isoOf(extendedDueAt), isoOf(extendedCutoffAt)],
    ...[lmsDates?.dueAt, lmsDates?.cutoffAt],
  ]);
  return { hasWork: standing > 0, grantedUntil: ends.flatMap((end) => end ?? []) };
}

/** What the rules need to know of one student, and whom they hand in for: themselves and their team. */
export async function loadSituation(assignment: Assignment, enrolmentId: string) {
  const all = await loadTerms(db(), assignment, enrolmentId);
  const own = all.find(({ student }) => student.id === enrolmentId);
  if (!own) throw notFound("person");
  const members = all.filter((each) => each === own || !each.terms.dropped);
  const memberIds = members.map(({ student }) => student.id);
  const situation: Situation = {
    terms: own.terms,
    ...(await loadSecondChances(assignment, enrolmentId, memberIds)),
  };
  const memberNames = members.map(({ student }) => student.name);
  return { ...situation, student: own.student, memberIds, memberNames };
}
