import { isPast } from "@/lib/marks/deadline";
import { isBusy } from "@/lib/marks/statuses";
import type { Facts, Reason, Student, Wait, Work } from "../types";
import { needsRun, pastDeadline } from "./collect";
import { earliest, latest, MINUTE } from "./line";

/** What keeps one piece of work from being finished. */
export function obstacleIn(work: Work): Reason | undefined {
  if (isBusy(work.status)) return "running";
  // Work that can never be run is finished once a person has given every mark.
  if (work.status === "failed" && (work.isRun || !work.hasTotal)) return "failed_runs";
  if (needsRun(work)) return "not_run";
  if (work.status === "unreadable") return "unreadable";
  if (!work.hasTotal) return "unmarked";
  return work.isFlagged ? "flagged" : undefined;
}

/** The work of those who are not excused. A team's counts once. */
export function workOf(students: Student[]): Work[] {
  const all = students.flatMap(({ work, grade }) => (work && grade !== "excused" ? work : []));
  return [...new Map(all.map((work) => [work.id, work])).values()];
}

export function obstaclesIn(work: Work[]): Wait[] {
  const reasons = work.flatMap((each) => obstacleIn(each) ?? []).sort();
  const groups = Map.groupBy(reasons, (reason) => reason);
  return [...groups].map(([reason, { length }]) => ({ reason, count: length }));
}

/** A mark is saved as it is typed, so the last one may be half written. */
export function waitForQuiet({ quietMinutes }: Facts, work: Work[], now: number): Wait[] {
  const last = latest(work.map(({ markedAt }) => markedAt));
  if (last === null || quietMinutes === 0) return [];
  const until = last + quietMinutes * MINUTE;
  return isPast(until, now) ? [] : [{ reason: "quiet", until }];
}

/** A closed quiz may be opened again for somebody whose time has not run out. */
export function waitForAnswers({ quiz, students, releases }: Facts, now: number): Wait[] {
  if (!quiz || releases.feedback.isOut) return [];
  const ends = students
    .filter(({ work, grade }) => grade !== "excused" && (!work || work.isDraft))
    .map(({ cutoffAt, deadlineAt }) => (quiz.isOpen ? cutoffAt : (deadlineAt ?? 0)))
    .filter((end) => !isPast(end, now));
  if (ends.length === 0) return [];
  const until = ends.includes(null) ? undefined : (latest(ends) ?? undefined);
  return [{ reason: "answering", count: ends.length, until }];
}

/** From when marks may go out. One early section does not open them to all who come after. */
export function marksFrom({ deadlineAt, students }: Facts): number | null {
  const own = students.map((student) => student.deadlineAt);
  if (deadlineAt === null) return earliest(own);
  return own.includes(null) ? deadlineAt : earliest([deadlineAt, latest(own)]);
}

/** Empty once nothing needs a person or a run among those whose deadline has passed. */
export function waitForMarking(facts: Facts, now: number): Wait[] {
  const from = marksFrom(facts);
  if (from === null) return [{ reason: "no_deadline" }];
  if (!isPast(from, now)) return [{ reason: "deadline", until: from }];
  const work = workOf(pastDeadline(facts, now));
  const waits = [...waitForAnswers(facts, now), ...obstaclesIn(work)];
  // It may be about to be imported by hand, and then nobody is missing.
  if (work.length === 0) waits.push({ reason: "no_work" });
  if (facts.hasProposal) waits.push({ reason: "proposal" });
  return waits.length > 0 ? waits : waitForQuiet(facts, work, now);
}
