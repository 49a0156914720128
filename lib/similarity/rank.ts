import { setImmediate } from "node:timers/promises";
import type { Fingerprint } from "./fingerprint";
import { rarity } from "./rarity";

/** `a` and `b` are places in the list that was ranked, and `a` is the earlier. */
export type RankedPair = { a: number; b: number; score: number };

export type Ranking = {
  /** Highest first. Ties go to the pair with more in common, then by place. */
  pairs: RankedPair[];
  /** How many pairs have a score, listed or not. */
  found: number;
  /** How many hold work, but none that is not all over the class. */
  commonplace: number;
};

/** Weights are whole hundredths, so that the order of adding them cannot change a score. */
const UNIT = 100;
/** Less work than this, about seven lines or 35 words, cannot reach a score of 1. */
const ENOUGH_EVIDENCE = 100 * UNIT;
const LOWEST_SCORE = 0.01;
const SLICES = 256;
const BUSY_MS = 15;

/** Lets the process answer others, whenever it has been busy for a while. */
export function pacer(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < BUSY_MS) return;
    await setImmediate();
    since = performance.now();
  };
}

type Holder = { place: number; size: number };

/** The holders of each feature, a slice of the hashes at a time so that the index stays small. */
function* slicesOf(prints: Fingerprint[]): Generator<Iterable<Holder[]>> {
  const cursors = prints.map(() => 0);
  for (let slice = 1; slice <= SLICES; slice++) {
    const end = (slice * 2 ** 32) / SLICES;
    const index = new Map<number, Holder[]>();
    prints.forEach(({ hashes, sizes }, place) => {
      let at = cursors[place] ?? 0;
      for (let hash = hashes[at]; hash !== undefined && hash < end; hash = hashes[++at]) {
        const holder = { place, size: sizes[at] ?? 0 };
        if (!index.get(hash)?.push(holder)) index.set(hash, [holder]);
      }
      cursors[place] = at;
    });
    yield index.values();
  }
}

/** `shared[a * count + b]` is the weight of a's work that b has too. The diagonal is all of a's. */
async function overlapOf(prints: Fingerprint[], pace: () => Promise<void>): Promise<Uint32Array> {
  const count = prints.length;
  const shared = new Uint32Array(count * count);
  for (const slice of slicesOf(prints)) {
    for (const holders of slice) {
      const worth = Math.round(rarity(holders.length, count) * UNIT);
      for (const { place, size } of worth > 0 ? holders : []) {
        for (const other of size > 0 ? holders : []) {
          const cell = place * count + other.place;
          shared[cell] = (shared[cell] ?? 0) + size * worth;
        }
      }
    }
    await pace();
  }
  return shared;
}

type Options = { limit: number; mayPair?: (a: number, b: number) => boolean };

/** A score is the share of one's distinctive work that the other has too, whichever is larger. */
export async function rankPairs(prints: Fingerprint[], options: Options): Promise<Ranking> {
  const { limit, mayPair = () => true } = options;
  const pace = pacer();
  const shared = await overlapOf(prints, pace);
  const weight = (a: number, b: number) => shared[a * prints.length + b] ?? 0;
  const shareOf = (a: number, b: number) => weight(a, b) / Math.max(weight(a, a), ENOUGH_EVIDENCE);
  let best: (RankedPair & { evidence: number })[] = [];
  let [found, cutOff] = [0, 0];
  function trim(): void {
    best.sort((x, y) => y.score - x.score || y.evidence - x.evidence || x.a - y.a || x.b - y.b);
    best = best.slice(0, limit);
    cutOff = best[limit - 1]?.score ?? 0;
  }
  for (let a = 0; a < prints.length; a++) {
    for (let b = a + 1; b < prints.length; b++) {
      const score = Math.round(1000 * Math.max(shareOf(a, b), shareOf(b, a))) / 1000;
      if (score < LOWEST_SCORE || !mayPair(a, b)) continue;
      found++;
      if (score >= cutOff) best.push({ a, b, score, evidence: weight(a, b) + weight(b, a) });
    }
    if (best.length > 2 * limit) trim();
    await pace();
  }
  trim();
  return {
    pairs: best.map(({ a, b, score }) => ({ a, b, score })),
    found,
    commonplace: prints.filter(({ sizes }, at) => sizes.some(Boolean) && !weight(at, at)).length,
  };
}
