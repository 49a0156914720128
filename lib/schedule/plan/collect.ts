import { isPast } from "@/lib/marks/deadline";
import { isBusy } from "@/lib/marks/statuses";
import type { Facts, Line, Student, Wait, Work } from "../types";
import { coversOf, earliest, latest, lineOf, MINUTE, waitForNext, without } from "./line";

const POLL_MS = { onArrival: 15 * MINUTE, forLateWork: 60 * MINUTE };
/** How long late work is looked for where there is no cut-off. */
const LATE_WORK_MS = 14 * 24 * 60 * MINUTE;
/** An LMS's clock may be behind ours, so it is asked once more after the last cut-off. */
const SKEW_MS = 5 * MINUTE;

export const openingOf = ({ opensAt, students }: Facts) =>
  earliest([opensAt, ...students.map((student) => student.opensAt)]);

export const pastDeadline = ({ students }: Facts, now: number): Student[] =>
  students.filter(({ deadlineAt }) => isPast(deadlineAt, now));

/** For each student, the later of their deadline and their cut-off that has passed. */
const turningPoints = (facts: Facts, now: number) =>
  coversOf(pastDeadline(facts, now), ({ deadlineAt, cutoffAt }) =>
    [facts.lms?.target, isPast(cutoffAt, now) ? cutoffAt : deadlineAt].join(),
  );

export function waitForDeadline({ students, deadlineAt }: Facts, now: number): Wait[] {
  const deadlines = students.length > 0 ? students.map((each) => each.deadlineAt) : [deadlineAt];
  if (deadlines.every((time) => time === null)) return [{ reason: "no_deadline" }];
  const [next] = waitForNext("deadline", deadlines, now);
  return next ? [students.length > 0 ? next : { ...next, count: undefined }] : [];
}

function nextPoll(facts: Facts, now: number): number | null {
  const { students, gradeOnArrival, lms, releases, progress } = facts;
  if (!lms?.takesFiles) return null;
  const last = progress.sync.doneAt ?? 0;
  const ends = (students.length > 0 ? students : [{ ...facts, cutoffAt: null }]).map(
    ({ deadlineAt, cutoffAt }) => {
      if (deadlineAt !== null) return cutoffAt ?? deadlineAt + LATE_WORK_MS;
      return releases.feedback.isOut ? null : Infinity;
    },
  );
  if (last > (latest(ends) ?? 0) + SKEW_MS) return null;
  const overdue = pastDeadline(facts, now).length;
  if (gradeOnArrival && (overdue === 0 || overdue < students.length)) {
    return Math.max(last + POLL_MS.onArrival, openingOf(facts) ?? 0);
  }
  return overdue > 0 ? last + POLL_MS.forLateWork : null;
}

/** Reads the LMS's roster and dates. `isWanted` says that a later step is waiting for that. */
export function planSync(facts: Facts, now: number, isWanted: boolean): Line {
  const { doneFor, doneAt, failure, resumedAt } = facts.progress.sync;
  const pollAt = nextPoll(facts, now);
  const owed = without(turningPoints(facts, now), doneFor);
  const isAsked = (resumedAt ?? 0) > (doneAt ?? 0);
  if (isWanted || isAsked || failure || isPast(pollAt, now)) owed.round = String(doneAt);
  const cutoffs = pastDeadline(facts, now).map(({ cutoffAt }) => cutoffAt);
  const waits = [...waitForDeadline(facts, now), ...waitForNext("cutoff", cutoffs, now)];
  if (pollAt !== null && !isPast(pollAt, now)) waits.push({ reason: "poll", until: pollAt });
  return lineOf(facts, "sync", now, { owed, waits });
}

/** Follows each sync, so that work is judged by the dates that the LMS has now. */
export function planFetch(facts: Facts, now: number): Line {
  const { sync, fetch } = facts.progress;
  const owed = sync.doneAt === null ? {} : without({ round: String(sync.doneAt) }, fetch.doneFor);
  return lineOf(facts, "fetch", now, { owed });
}

export function planHandIn(facts: Facts, now: number): Line {
  if (facts.releases.feedback.isOut) return lineOf(facts, "hand_in", now, {});
  const cutoffs = facts.students.map(({ cutoffAt }) => cutoffAt);
  const waits = waitForNext("cutoff", cutoffs, now);
  if (cutoffs.every((time) => time === null)) waits.push({ reason: "no_cutoff" });
  const cutOff = facts.students.filter(({ cutoffAt }) => isPast(cutoffAt, now));
  const wanted = facts.quiz?.isOpen ? coversOf(cutOff, ({ cutoffAt }) => cutoffAt) : {};
  const owed = without(wanted, facts.progress.hand_in.doneFor);
  return lineOf(facts, "hand_in", now, { owed, waits });
}

export const needsRun = ({ isRun, status }: Work): boolean =>
  !isRun && !isBusy(status) && status !== "failed";

/** Each submission is queued once for each version, so a run that somebody cancels stays cancelled. */
export function planAutograde(facts: Facts, now: number): Line {
  const students = facts.gradeOnArrival ? facts.students : pastDeadline(facts, now);
  const work = students.flatMap((student) => student.work ?? []);
  const wanted = Object.fromEntries(work.filter(needsRun).map(({ id }) => [id, facts.scheme]));
  const owed = without(wanted, facts.progress.autograde.doneFor);
  const line = lineOf(facts, "autograde", now, { owed, waits: waitForDeadline(facts, now) });
  const isRunning = work.some(({ status }) => isBusy(status));
  return isRunning && !line.failure && line.state !== "due" ? { ...line, state: "running" } : line;
}
