import Big from "big.js";
import { sumPoints } from "./arithmetic";

/**
 * A bin holds its lower edge. The `last` holds its upper edge too, and `full` holds full marks
 * alone. Extra credit is `over` the maximum, and a mark below zero is `under`.
 */
export type Bin = {
  from: number;
  to: number;
  count: number;
  kind?: "last" | "full" | "over" | "under";
};

/** Out of no more than this, a bin is a point wide. */
const FEW_POINTS = 15;

/** About ten, with whole numbers for edges where `max` allows. */
function binCount(max: number): number {
  if (Number.isInteger(max) && max <= FEW_POINTS) return max;
  return [10, 12, 9, 8, 11, 7, 13, 14, 6, 5].find((count) => max % count === 0) ?? 10;
}

/** Both counts a bin and filters by it, so that the two cannot differ. */
export function isInBin({ from, to, kind }: Omit<Bin, "count">, value: number): boolean {
  if (kind === "over") return value > from;
  if (kind === "under") return value < to;
  return value >= from && (kind ? value <= to : value < to);
}

function equalBins(max: number, fullApart: boolean): Omit<Bin, "count">[] {
  const size = max > 0 ? binCount(max) : 0;
  const edge = (index: number) =>
    index === size ? max : new Big(max).times(index).div(size).toNumber();
  const bins = Array.from({ length: size }, (_, at) => ({ from: edge(at), to: edge(at + 1) }));
  if (fullApart) return [...bins, { from: max, to: max, kind: "full" }];
  return bins.map((bin, at) => (at === size - 1 ? { ...bin, kind: "last" } : bin));
}

function count(values: number[], max: number, fullApart: boolean): Bin[] {
  const lowest = values.reduce((least, value) => Math.min(least, value), 0);
  const highest = values.reduce((most, value) => Math.max(most, value), max);
  if (lowest === highest) return [];
  const bins = equalBins(max, fullApart || max === 0);
  if (lowest < 0) bins.unshift({ from: lowest, to: 0, kind: "under" });
  if (highest > max) bins.push({ from: max, to: highest, kind: "over" });
  return bins.map((bin) => ({
    ...bin,
    count: values.filter((value) => isInBin(bin, value)).length,
  }));
}

/** Equal bins from 0 to `max`, and one more for any marks beyond either end. */
export const histogram = (values: number[], max: number): Bin[] => count(values, max, false);

/** Out of a few points full marks stand apart, or a test worth 1 would be a single bar. */
export const questionHistogram = (values: number[], max: number): Bin[] =>
  count(values, max, max <= FEW_POINTS);

export const mean = (values: number[]): number | null =>
  values.length > 0 ? sumPoints(values) / values.length : null;

export function median(values: number[]): number | null {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return mean(sorted.slice(Math.floor(middle), Math.ceil(middle) + 1));
}

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/** Each value less the mean. Equal values give exact zeros. */
export function deviations(values: number[]): number[] {
  const shifted = values.map((value) => value - (values[0] ?? 0));
  const centre = total(shifted) / values.length;
  return shifted.map((value) => value - centre);
}

export const sumOfProducts = (xs: number[], ys: number[]): number =>
  total(xs.map((x, at) => x * (ys[at] ?? 0)));

/** The sample standard deviation, which takes two values. */
export function spread(values: number[]): number | null {
  const apart = deviations(values);
  return values.length > 1 ? Math.sqrt(sumOfProducts(apart, apart) / (values.length - 1)) : null;
}

/** Pearson's r. Null where either side never varies. */
export function correlation(xs: number[], ys: number[]): number | null {
  const [dx, dy] = [deviations(xs), deviations(ys)];
  const scale = Math.sqrt(sumOfProducts(dx, dx) * sumOfProducts(dy, dy));
  return scale > 0 ? Math.max(-1, Math.min(1, sumOfProducts(dx, dy) / scale)) : null;
}

/** To pass is to earn at least half of the points. A question out of 0 has no pass mark. */
export const passRate = (values: number[], max: number): number | null =>
  values.length > 0 && max > 0
    ? values.filter((value) => value >= max / 2).length / values.length
    : null;

/**
 * How many standard errors the first group's mean is above the second's. The error is the larger
 * of that from shuffling the values between the groups and Welch's: each alone is too small when
 * nearly all the values are the same.
 */
export function standardGap(xs: number[], ys: number[]): number {
  const [sx, sy, pooled] = [spread(xs), spread(ys), spread([...xs, ...ys])];
  if (sx === null || sy === null || !pooled) return 0;
  const shuffled = pooled * Math.sqrt(1 / xs.length + 1 / ys.length);
  const welch = Math.sqrt(sx ** 2 / xs.length + sy ** 2 / ys.length);
  return (total(xs) / xs.length - total(ys) / ys.length) / Math.max(shuffled, welch);
}
