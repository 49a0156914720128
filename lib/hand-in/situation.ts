import { db } from "@/db/client";
import { type Assignment, notFound } from "@/lib/auth/access";
import { loadExceptions, loadTerms } from "@/lib/deadlines/load-terms";
import { isoOf } from "@/lib/deadlines/rules";
import { loadShownEntry } from "@/lib/feedback/shown";
import { isOutOfTime } from "@/lib/feedback/visibility";
import { tookSolutions } from "@/lib/solutions/hold";
import type { Situation } from "./rules";

/** This matters only once they have feedback, so the rush before a deadline does not read it. */
async function loadGrants(assignmentId: string, enrolmentId: string): Promise<string[]> {
  const { students } = await loadExceptions(db(), assignmentId, enrolmentId);
  const ends = [...students.values()].flatMap(({ extendedDueAt, extendedCutoffAt, lmsDates }) => [
    ...[isoOf(extendedDueAt), isoOf(extendedCutoffAt)],
    ...[lmsDates?.dueAt, lmsDates?.cutoffAt],
  ]);
  return ends.flatMap((end) => end ?? []);
}

/** What the rules need to know of one student, and whom they hand in for: themselves and their team. */
export async function loadSituation(assignment: Assignment, enrolmentId: string) {
  const all = await loadTerms(db(), assignment, enrolmentId);
  const own = all.find(({ student }) => student.id === enrolmentId);
  if (!own) throw notFound("person");
  const members = all.filter((each) => each === own || !each.terms.dropped);
  const memberIds = members.map(({ student }) => student.id);
  const { terms } = own;
  const shownTo = (id: string) => loadShownEntry(assignment, id, terms.dates);
  const shown = await shownTo(enrolmentId);
  // Whoever joined a team late may not have been given its work.
  const mates = shown && !shown.work ? memberIds.filter((id) => id !== enrolmentId) : [];
  const hasFeedback = [shown, ...(await Promise.all(mates.map(shownTo)))].some(
    (each) => each?.work,
  );
  const situation: Situation = {
    terms,
    hasFeedback,
    grantedUntil: hasFeedback ? await loadGrants(assignment.id, enrolmentId) : [],
    tookSolutions:
      isOutOfTime(assignment, terms.dates) && (await tookSolutions(assignment.id, memberIds)),
  };
  const memberNames = members.map(({ student }) => student.name);
  return { ...situation, shown, student: own.student, memberIds, memberNames };
}

export type OwnSituation = Awaited<ReturnType<typeof loadSituation>>;
