import Big from "big.js";

/** Exact: 0.1 and 0.2 make 0.3. */
export const sumPoints = (points: number[]): number =>
  points.reduce((sum, value) => sum.plus(value), new Big(0)).toNumber();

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
