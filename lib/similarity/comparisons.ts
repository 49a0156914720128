import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Version } from "@/lib/assignments/versions";
import { shared } from "@/lib/process-wide";
import { type Comparison, compareClass, DEFAULT_PAIRS } from "./compare-class";

type Job = { progress: { done: number; total: number }; result: Promise<Comparison> };

type Memory = {
  /** By version: the last comparison, and which submissions it was of. */
  finished: LRUCache<string, { key: string; comparison: Comparison }>;
  running: Map<string, Job>;
};

/** At five bytes each, 80 MB. A submission usually has some hundreds. */
const MAX_FEATURES_KEPT = 16_000_000;
/** What a class costs besides its features, in features. */
const OVERHEAD = 200_000;

const sizeOf = ({ prints }: Comparison): number =>
  [...prints.values()].reduce((sum, print) => sum + (print?.hashes.length ?? 0) + 100, OVERHEAD);

const memory = shared<Memory>("comparisons", () => ({
  finished: new LRUCache({
    maxSize: MAX_FEATURES_KEPT,
    // One that is too large must still be kept, or it would be started again for ever.
    sizeCalculation: ({ comparison }) => Math.min(MAX_FEATURES_KEPT, sizeOf(comparison)),
  }),
  running: new Map(),
}));

/**
 * The comparison of these submissions, shared by all who ask. It goes on between requests, and
 * reads only the work that is new. One that is under way is not restarted for a late arrival.
 */
export function comparisonOf(version: Version, submissionIds: string[]): Job {
  // Ids are random, so their order says nothing about an anonymous class.
  const ids = submissionIds.toSorted();
  const key = hash("sha256", ids.join());
  const last = memory.finished.get(version.id);
  const progress = { done: 0, total: ids.length };
  if (last?.key === key) return { progress, result: Promise.resolve(last.comparison) };
  const running = memory.running.get(version.id);
  if (running) return running;
  const result = compareClass(version, ids, {
    limit: DEFAULT_PAIRS,
    known: last?.comparison.prints,
    onProgress: (done) => Object.assign(progress, { done }),
  })
    .then((comparison) => {
      memory.finished.set(version.id, { key, comparison });
      return comparison;
    })
    .finally(() => memory.running.delete(version.id));
  memory.running.set(version.id, { progress, result });
  return { progress, result };
}
