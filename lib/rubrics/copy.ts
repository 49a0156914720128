import Big from "big.js";
import { liveItems, type Rubric } from "@/lib/marks/rubric";
import type { RubricQuestion } from "./limits";

/** A rubric's live items under new ids, fit for `question`. `scaleFrom` is the source's maximum. */
export function copyRubric(
  source: Rubric,
  { kind, max }: RubricQuestion,
  newId: () => string,
  scaleFrom?: number,
): Rubric {
  const scaled = (points: number) =>
    scaleFrom ? new Big(points).times(max).div(scaleFrom).round(2).toNumber() + 0 : points;
  const cap = source.cap === null ? max : scaled(source.cap);
  return {
    start: source.start === "auto" && kind !== "auto" ? "full" : source.start,
    floor: scaled(source.floor),
    cap: cap < max ? cap : null,
    items: liveItems(source).map(({ label, points, extra }) => ({
      id: newId(),
      label,
      points: scaled(points),
      extra,
    })),
  };
}
