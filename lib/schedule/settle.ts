import { isEmpty, MINUTE } from "./plan/line";
import type { Covers, Fault, Progress } from "./types";

/** The wait after so many failures: a minute, doubling up to an hour. */
export const backOff = (tries: number): number => MINUTE * Math.min(2 ** (tries - 1), 60);

export type Outcome = {
  /** For the timeline. A look that found nothing new has none. */
  news?: string;
  /** With `keys`, the rest were done. */
  fault?: Fault & { keys?: string[] };
};

const keep = (covers: Covers, isKept: (key: string) => boolean): Covers =>
  Object.fromEntries(Object.entries(covers).filter(([key]) => isKept(key)));

/** What a step has done, once a try for `covers` has ended at the time `at`. */
export function settle(before: Progress, covers: Covers, outcome: Outcome, at: number): Progress {
  const given = outcome.fault?.message === before.overlooked ? undefined : outcome.fault;
  const failedKeys = new Set(given ? (given.keys ?? Object.keys(covers)) : []);
  const done = keep(covers, (key) => !failedKeys.has(key));
  const untried = keep(before.failure?.covers ?? {}, (key) => !(key in covers));
  const after = { ...before, job: null, doneFor: { ...before.doneFor, ...done } };
  if (!given) {
    const failure = before.failure && { ...before.failure, covers: untried };
    return { ...after, doneAt: at, failure: isEmpty(untried) ? null : failure };
  }
  const { keys: _, ...fault } = given;
  const tries = (before.failure?.tries ?? 0) + 1;
  const forOthers = isEmpty(untried) ? null : (before.failure?.retryAt ?? null);
  const failure = {
    ...{ ...fault, tries, at, since: before.failure?.since ?? at },
    covers: { ...untried, ...keep(covers, (key) => failedKeys.has(key)) },
    retryAt: fault.mayPass ? at + backOff(tries) : forOthers,
  };
  return { ...after, failure };
}
