import { randomInt } from "node:crypto";
import { availableParallelism } from "node:os";

const runsOnCore = Array<number>(availableParallelism()).fill(0);
// Workers that share a machine should not all begin at its first core.
const start = randomInt(runsOnCore.length);

/** The least busy cores, by position among those that we may use. None means no restriction. */
export function claimCores(count = 0) {
  const load = (position: number) => runsOnCore[position] ?? 0;
  const positions = runsOnCore
    .map((_, index) => (start + index) % runsOnCore.length)
    .sort((a, b) => load(a) - load(b))
    .slice(0, count);
  const add = (change: number) => {
    for (const position of positions) runsOnCore[position] = load(position) + change;
  };
  add(1);
  return { positions, release: () => add(-1) };
}
