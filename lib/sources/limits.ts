import { parseNumber } from "@/lib/marks/arithmetic";

export const LONGEST_EDITED_CELL = 100_000;
const MOST_POINTS = 10_000;

/** What a question is to be worth, as typed. */
export function parseMaximum(typed: string): { points: number } | { refusal: string } {
  if (/^\s*[1-9]\d{0,2},\d{3}\s*$/.test(typed)) {
    return {
      refusal: "That comma could mean thousands or decimals. Leave it out, or use a point.",
    };
  }
  const parsed = parseNumber(typed, (points) =>
    points >= 0 && points <= MOST_POINTS ? undefined : `Give between 0 and ${MOST_POINTS}.`,
  );
  if ("refusal" in parsed) return parsed;
  return parsed.points === null ? { refusal: "Type a number." } : { points: parsed.points };
}
