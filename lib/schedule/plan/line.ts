import { isPast } from "@/lib/marks/deadline";
import type { Covers, Facts, Line, Reason, Step, Student, Wait } from "../types";

export const MINUTE = 60_000;

export const isEmpty = (covers: Covers): boolean => Object.keys(covers).length === 0;

export const without = (covers: Covers, done: Covers): Covers =>
  Object.fromEntries(Object.entries(covers).filter(([key, value]) => done[key] !== value));

export const coversOf = (students: Student[], valueFor: (student: Student) => unknown): Covers =>
  Object.fromEntries(students.map((student) => [student.id, String(valueFor(student))]));

const endOf = (choose: (a: number, b: number) => number) => (times: (number | null)[]) =>
  times.reduce((a, b) => (a === null || b === null ? (a ?? b) : choose(a, b)), null);

export const [earliest, latest] = [endOf(Math.min), endOf(Math.max)];

/** For the first of these times that is still to come, with how many students it is for. */
export function waitForNext(reason: Reason, times: (number | null)[], now: number): Wait[] {
  const until = earliest(times.filter((time) => !isPast(time, now)));
  if (until === null) return [];
  return [{ reason, until, count: times.filter((time) => time === until).length }];
}

type Standing = {
  /** All that it has yet to do. */
  owed?: Covers;
  /** The part of that which waits for nothing. */
  ready?: Covers;
  waits?: Wait[];
};

/** What failed waits for its next try, and holds up nothing else that the step has to do. */
export function lineOf(facts: Facts, step: Step, now: number, standing: Standing): Line {
  const { owed = {}, ready = owed, waits = [] } = standing;
  const { job, failure: last } = facts.progress[step];
  const failure = last && Object.keys(last.covers).some((key) => key in owed) ? last : null;
  const line = { step, waits, failure, covers: {} };
  if (job) return { ...line, state: "running" };
  const isResting = failure && !isPast(failure.retryAt, now);
  const covers = isResting ? without(ready, failure.covers) : ready;
  if (!isEmpty(covers)) return { ...line, state: "due", covers };
  return { ...line, state: isResting ? "failed" : waits.length > 0 ? "waiting" : "done" };
}

/** An undoing from before `from` was not of what the schedule does then, so a new date re-arms it. */
export function isUndone(facts: Facts, step: keyof Facts["releases"], from: number | null) {
  const { isOut, undoneAt } = facts.releases[step];
  if (isOut || undoneAt === null || from === null) return false;
  return undoneAt >= from && undoneAt > (facts.progress[step].resumedAt ?? 0);
}

/** For a step that is done once for the whole class, from the time `from`. */
export function releaseLine(
  facts: Facts,
  step: keyof Facts["releases"],
  now: number,
  { from, waits }: { from: number | null; waits: Wait[] },
): Line {
  if (facts.releases[step].isOut) return lineOf(facts, step, now, {});
  if (isUndone(facts, step, from)) return { ...lineOf(facts, step, now, {}), state: "undone" };
  const owed = { class: `${from} ${facts.scheme}` };
  return lineOf(facts, step, now, { owed, ready: waits.length > 0 ? {} : owed, waits });
}

/** A line that is due, held back for one more thing. */
export const holdFor = (line: Line, wait: Wait): Line =>
  line.state === "due"
    ? { ...line, state: "waiting", covers: {}, waits: [wait, ...line.waits] }
    : line;
