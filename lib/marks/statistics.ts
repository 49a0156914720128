import Big from "big.js";
import { sumPoints } from "./arithmetic";

export type Bin = { from: number; to: number; count: number };

/** About ten, with whole numbers for edges where `max` allows. */
function binCount(max: number): number {
  if (Number.isInteger(max) && max <= 15) return max;
  return [10, 12, 9, 8, 11, 7, 13, 14, 6, 5].find((count) => max % count === 0) ?? 10;
}

/** Equal bins from 0 to `max`. Each holds its lower edge, and the last holds full marks too. */
export function histogram(values: number[], max: number): Bin[] {
  if (max <= 0) return [];
  const size = binCount(max);
  const edge = (index: number) => new Big(max).times(index).div(size).toNumber();
  const binOf = (value: number) =>
    Math.min(size - 1, Math.floor(new Big(value).times(size).div(max).toNumber()));
  // Exact division is slow, and a large class has few different marks.
  const counts = new Map<number, number>();
  for (const [value, { length }] of Map.groupBy(values, (each) => each)) {
    const bin = binOf(value);
    counts.set(bin, (counts.get(bin) ?? 0) + length);
  }
  return Array.from({ length: size }, (_, index) => ({
    from: edge(index),
    to: edge(index + 1),
    count: counts.get(index) ?? 0,
  }));
}

export const mean = (values: number[]): number | null =>
  values.length > 0 ? sumPoints(values) / values.length : null;

export function median(values: number[]): number | null {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return mean(sorted.slice(Math.floor(middle), Math.ceil(middle) + 1));
}
