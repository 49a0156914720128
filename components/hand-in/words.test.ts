import { expect, test } from "vitest";
import { latenessOf, type PenaltyRule } from "@/lib/marks/penalty";
import { hoursLate, rateOf, termsOf } from "@/testing/terms";
import { costOf } from "./words";

test.each<[PenaltyRule | null, boolean, string]>([
  [null, false, "No penalty is set."],
  [rateOf(), false, "Being late costs 20% of your mark."],
  [rateOf({ of: "maximum", cap: 15 }), false, "Being late costs 15% of the maximum mark."],
  [rateOf({ graceMinutes: 3000 }), false, "It is within the grace period, which costs nothing."],
  [{ kind: "zero", graceMinutes: 0 }, false, "It earns no marks."],
  [rateOf(), true, "Your instructor has waived any penalty."],
])("30 hours late under %j, waived %s: %s", (rule, waived, text) => {
  expect(costOf(latenessOf(hoursLate(30), termsOf({ waived }), rule), rule)).toBe(text);
});
