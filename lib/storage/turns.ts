import pLimit from "p-limit";

/** Writes that overlap share the disk's flushes, or the wait for S3. */
export const AT_ONCE = 16;
const turns = pLimit(AT_ONCE);

/**
 * Keeps the order, and keeps to `AT_ONCE` over all callers together. After a failure nothing more
 * is started, and what has started ends before the failure is thrown. `work` must not call it.
 */
export async function inTurns<T, R>(items: T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const failures: unknown[] = [];
  await turns.map(items, async (item, index) => {
    if (failures.length > 0) return;
    try {
      results[index] = await work(item);
    } catch (error) {
      failures.push(error);
    }
  });
  if (failures.length > 0) throw failures[0];
  return results;
}
