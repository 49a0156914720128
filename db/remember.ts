import { LRUCache } from "lru-cache";
import { shared } from "@/lib/process-wide";
import { changesSince, type Moment } from "./changes";

/** What was derived last time, and the subjects that have been written to since. */
export type Earlier<T> = { value: T; changed: Set<string> };

type Memory<T> = LRUCache<string, { value: T; moment: Moment }>;

/** Enough for four courses of 2,000 students and 12 assignments. */
const MAX_ROWS = 100_000;

/**
 * Keeps what is derived from a course's or an assignment's rows, without ever being out of date:
 * each use first asks the database what has been committed since, by any process, and `derive`
 * reads that again. As its reads follow the moment that is kept with them, a commit that they miss
 * is reported next time. `derive` must not alter the earlier value, so that uses may overlap.
 */
export function remembered<T>(name: string, rowsIn: (value: T) => number) {
  const memory = shared(
    name,
    (): Memory<T> =>
      new LRUCache({ maxSize: MAX_ROWS, sizeCalculation: ({ value }) => rowsIn(value) + 10 }),
  );

  return async (scopeId: string, derive: (earlier?: Earlier<T>) => Promise<T>): Promise<T> => {
    const last = memory.get(scopeId);
    const { now, changed } = await changesSince(scopeId, last?.moment);
    const value = await derive(last && changed && { value: last.value, changed });
    memory.set(scopeId, { value, moment: now });
    return value;
  };
}
