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

/** At most two decimals, for reading. Exports keep every digit. */
export const formatPoints = (points: number): string => new Big(points).round(2).toFixed();

export type ParsedPoints = { points: number | null } | { refusal: string };

/** Reads a mark as a marker types it. Blank clears it, and a decimal comma is accepted. */
export function parsePoints(typed: string, max: number): ParsedPoints {
  const text = typed.trim().replace(",", ".");
  if (text === "") return { points: null };
  if (!/^-?(\d+\.?\d*|\.\d+)$/.test(text)) return { refusal: "Type a number." };
  const refusal = refusePoints(Number(text), max);
  return refusal ? { refusal } : { points: Math.abs(Number(text)) };
}

export const refusePoints = (points: number, max: number): string | undefined =>
  points >= 0 && points <= max ? undefined : `Give between 0 and ${formatPoints(max)}.`;
