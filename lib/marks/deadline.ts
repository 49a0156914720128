import type { Dates } from "./dates";
import type { PenaltyRule } from "./penalty";

/** The last moment at which these dates let work come in at no cost, in milliseconds. */
export function deadlineOf(
  { dueAt, cutoffAt }: Pick<Dates, "dueAt" | "cutoffAt">,
  penalty: PenaltyRule | null,
): number | null {
  const cutoff = cutoffAt ? Date.parse(cutoffAt) : null;
  if (!dueAt) return cutoff;
  return Math.min(Date.parse(dueAt) + (penalty?.graceMinutes ?? 0) * 60_000, cutoff ?? Infinity);
}

/** A time that is not set never passes. */
export const isPast = (time: number | null, now: number): boolean => time !== null && now > time;

/** When at least `percent` of these deadlines will have passed. Null is never. */
export function shareReachedAt(deadlines: (number | null)[], percent: number): number | null {
  const set = deadlines.filter((time) => time !== null).sort((a, b) => a - b);
  return set[Math.ceil((deadlines.length * percent) / 100) - 1] ?? null;
}
