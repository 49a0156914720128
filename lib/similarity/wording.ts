import { plural } from "@/lib/text/words";
import type { Coverage } from "./compare-class";

export const CAUTION =
  "These are leads, not verdicts. Work can be alike because students share a lecture, a textbook or an obvious method, so read both before you conclude anything.";

export const describeListing = (listed: number, found: number, compared: number): string =>
  `${plural(compared, "submission")} compared. ${
    listed < found
      ? `Of ${found} pairs with something in common, the top ${listed} ${listed === 1 ? "is" : "are"} listed.`
      : `${plural(found, "pair")} ${found === 1 ? "has" : "have"} something in common.`
  }`;

/** What the ranking could not see. */
export function describeGaps({ unreadable, blank, commonplace, clipped }: Coverage): string[] {
  const gaps: [number, string][] = [
    [unreadable, "could not be read"],
    [blank, "added nothing to the starter code"],
    [commonplace, "held only what much of the class wrote"],
    [clipped, "ran too long to compare in full"],
  ];
  return gaps.flatMap(([count, what]) =>
    count > 0 ? `${plural(count, "submission")} ${what}.` : [],
  );
}
