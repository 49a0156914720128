import * as fc from "fast-check";
import { expect, test } from "vitest";
import { fromWallClock } from "@/lib/text/time";
import { DUE, hoursLate, rateOf, termsOf } from "@/testing/terms";
import { sumPoints } from "./arithmetic";
import { describeGrade } from "./describe-grade";
import { gradeOf } from "./grade";
import type { PenaltyRule } from "./penalty";

const policyOf = (penalty: PenaltyRule | null, missingIsZero = false) =>
  ({ counting: "latest", penalty, missingIsZero }) as const;

function graded(
  total: number,
  submittedAt: string | null,
  rule: PenaltyRule | null,
  terms = termsOf(),
) {
  const result = {
    auto: total,
    total,
    max: 20,
    questions: [{ auto: total, points: total, max: 20 }],
  };
  return gradeOf(policyOf(rule), terms, { submittedAt, result }, DUE);
}

test.each<[string, PenaltyRule | null, number, number]>([
  ["on the dot", rateOf(), 0, 15],
  ["with no rule", null, 99, 15],
  ["a day begun", rateOf(), 0.001, 13.5],
  ["a whole day", rateOf(), 24, 13.5],
  ["a second day", rateOf(), 24.001, 12],
  ["to the end of the grace", rateOf({ graceMinutes: 30 }), 0.5, 15],
  ["a day after the grace", rateOf({ graceMinutes: 30 }), 24.5, 13.5],
  ["by the hour", rateOf({ per: "hour", percent: 0.1 }), 2.5, 14.955],
  ["past the cap", rateOf({ cap: 25 }), 99, 11.25],
  ["of the maximum", rateOf({ of: "maximum" }), 30, 11],
  ["of the maximum, and more than was earned", rateOf({ of: "maximum" }), 200, 0],
  ["to a whole mark, with a tie to the even one", rateOf({ wholeMarks: true, percent: 30 }), 1, 10],
  ["for zero", { kind: "zero", graceMinutes: 5 }, 0.1, 0],
  ["for zero, within the grace", { kind: "zero", graceMinutes: 5 }, 0.05, 15],
])("15 of 20, late %s", (_, rule, hours, total) => {
  expect(graded(15, hoursLate(hours), rule).total).toBe(total);
});

test("a day is 24 hours, also when the clocks change", () => {
  const at = (clock: string) => fromWallClock(clock, "Europe/London").toISOString();
  const left = (due: string, handedIn: string) =>
    graded(10, at(handedIn), rateOf(), termsOf({ dueAt: at(due) })).total;
  expect(left("2026-03-28T17:00", "2026-03-29T18:00")).toBe(9);
  expect(left("2026-03-28T17:00", "2026-03-29T18:01")).toBe(8);
  expect(left("2026-10-24T17:00", "2026-10-25T16:00")).toBe(9);
  expect(left("2026-10-24T17:00", "2026-10-25T16:30")).toBe(8);
});

test("work after the cut-off earns nothing unless it is waived, and work with no time is not late", () => {
  const closed = { cutoffAt: hoursLate(1) };
  expect(graded(15, hoursLate(2), null, termsOf(closed))).toMatchObject({ total: 0, penalty: 15 });
  expect(graded(15, hoursLate(2), rateOf(), termsOf({ ...closed, waived: true })).total).toBe(15);
  expect(graded(15, null, rateOf(), termsOf(closed))).toMatchObject({ total: 15, late: null });
});

test("an adjustment follows the penalty, and stops at 0 and at the maximum", () => {
  const adjusted = (earned: number, adjustment: number) =>
    graded(earned, hoursLate(1), rateOf(), termsOf({ adjustment })).total;
  expect([adjusted(10, 0.1), adjusted(10, -12), adjusted(10, 15), adjusted(30, 1)]).toEqual([
    9.1, 0, 20, 27,
  ]);
});

test("no work is awaited, then missing, and a zero only after the cut-off and by choice", () => {
  const at = (hours: number, isZero: boolean, terms = {}) => {
    const closing = termsOf({ cutoffAt: hoursLate(5), ...terms });
    const { state, total } = gradeOf(policyOf(null, isZero), closing, undefined, hoursLate(hours));
    return `${state} ${total}`;
  };
  expect([at(0, true), at(1, true), at(6, true), at(6, false)]).toEqual([
    ...["awaited null", "missing null", "missing 0", "missing null"],
  ]);
  expect(at(6, true, { excused: true })).toBe("excused null");
  expect(at(6, true, { dropped: true })).toBe("awaited null");
});

test("unfinished marking has no total, even where it would be zero", () => {
  const questions = [4, null].map((points) => ({ auto: points, points, max: 5 }));
  const work = { submittedAt: hoursLate(1), result: { auto: 4, total: null, max: 10, questions } };
  const grade = gradeOf(policyOf({ kind: "zero", graceMinutes: 0 }), termsOf(), work, DUE);
  expect(grade).toMatchObject({ total: null, penalty: 4 });
});

const anyRule = fc
  .record({
    graceMinutes: fc.nat(90),
    percent: fc.nat(400).map((tenths) => tenths / 10),
    per: fc.constantFrom("day", "hour"),
    cap: fc.nat(100),
    of: fc.constantFrom("mark", "maximum"),
    wholeMarks: fc.boolean(),
  })
  .map(rateOf);

test("the steps add up exactly, and being later never pays", async () => {
  const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((n) => n / 100);
  const hours = hundredths(-500, 20_000);
  await fc.assert(
    fc.property(
      anyRule,
      hundredths(0, 2400),
      hours,
      hours,
      hundredths(-900, 900),
      (rule, earned, a, b, adjustment) => {
        const [sooner, later] = [Math.min(a, b), Math.max(a, b)].map((at) =>
          graded(earned, hoursLate(at), rule, termsOf({ adjustment })),
        );
        expect(later.penalty).toBeGreaterThanOrEqual(sooner.penalty);
        expect(later.penalty).toBeLessThanOrEqual(earned);
        expect(later.total).toBeLessThanOrEqual(sooner.total);
        expect(later.total).toBeGreaterThanOrEqual(0);
        expect(sumPoints([earned, -later.penalty, later.adjustment])).toBe(later.total);
      },
    ),
  );
});

test("a student is told how their total came about", () => {
  const [rule, terms] = [
    rateOf({ cap: 25 }),
    termsOf({ adjustment: 1, adjustmentReason: "Led the team" }),
  ];
  expect(describeGrade(graded(16, hoursLate(60), rule, terms), terms, rule).split("\n")).toEqual([
    "2 days late: 25% of the mark (3 days begun, at 10% each up to 25%) (\u22124)",
    "Individual adjustment: Led the team (+1)",
  ]);
  expect(describeGrade(graded(16, hoursLate(60), null), termsOf(), null)).toBe("");
});
