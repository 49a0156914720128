import Big from "big.js";

const MILLION = 1_000_000;

/** Exact: 0.1 and 0.2 make 0.3. */
export function sumPoints(points: number[]): number {
  // Nearly every mark is a whole number of millionths, and those add exactly without big.js.
  let millionths = 0;
  for (const value of points) {
    const scaled = Math.round(value * MILLION);
    millionths += scaled;
    if (scaled / MILLION !== value || Math.abs(millionths) > 1e14) {
      return points.reduce((sum, each) => sum.plus(each), new Big(0)).toNumber();
    }
  }
  return millionths / MILLION;
}

/** The most that these questions, or assignments, can earn together. */
export const sumOfMax = (parts: { max: number }[]): number =>
  sumPoints(parts.map(({ max }) => max));

export const pointsSoFar = (questions: { points: number | null }[]): number =>
  sumPoints(questions.map(({ points }) => points ?? 0));

/** Its division rounds once, straight to two decimals. */
const Scaled = Big();
Scaled.DP = 2;
Scaled.RM = Big.roundHalfUp;

/** A total out of `from` as an LMS's grade out of `to`. */
export const scalePoints = (total: number, from: number, to: number): number =>
  Scaled(total).times(to).div(from).toNumber();

/** At most two decimals, for reading. Exports keep every digit. */
export const formatPoints = (points: number): string => new Big(points).round(2).toFixed();

export type ParsedPoints = { points: number | null } | { refusal: string };

/** Reads a number as a marker types it: with a decimal point or comma, and any sign. Blank is null. */
export function parseNumber(
  typed: string,
  refuse: (value: number) => string | undefined,
): ParsedPoints {
  const text = typed.trim().replace(",", ".").replace("\u2212", "-");
  if (text === "") return { points: null };
  if (!/^[-+]?(\d+\.?\d*|\.\d+)$/.test(text)) return { refusal: "Type a number." };
  // Adding zero turns -0 into 0.
  const points = Number(text) + 0;
  const refusal = refuse(points);
  return refusal ? { refusal } : { points };
}

export const parsePoints = (typed: string, max: number): ParsedPoints =>
  parseNumber(typed, (points) => refusePoints(points, max));

export const parseAdjustment = (typed: string, max: number): ParsedPoints =>
  parseNumber(typed, (points) => refuseAdjustment(points, max));

/** With its sign, as a rubric shows it. */
export const formatSigned = (points: number): string =>
  `${points < 0 ? "\u2212" : "+"}${formatPoints(Math.abs(points))}`;

export const refuseAdjustment = (points: number, max: number): string | undefined =>
  Math.abs(points) <= max ? undefined : `Adjust by at most ${formatPoints(max)}, up or down.`;

export const refusePoints = (points: number, max: number): string | undefined =>
  points >= 0 && points <= max ? undefined : `Give between 0 and ${formatPoints(max)}.`;
