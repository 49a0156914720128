import * as fc from "fast-check";
import { expect, test } from "vitest";
import { deriveResult } from "./result";
import { EMPTY_RUBRIC, type Rubric, rubricOf, scoreTicks } from "./rubric";

const items = [
  { id: "method", label: "Method", points: 0.1, extra: false },
  { id: "units", label: "Units", points: 0.2, extra: false },
  { id: "all", label: "All of it", points: 9, extra: false },
  { id: "sign", label: "Sign", points: -2, extra: false },
  { id: "wrong", label: "Wrong", points: -9, extra: false },
  { id: "bonus", label: "Bonus", points: 1.5, extra: true },
  { id: "gone", label: "Gone", points: 3, extra: false, removed: true },
];

test.each<[string, Partial<Rubric>, string[], number | null, number | null]>([
  ["items add exactly", {}, ["method", "units"], null, 0.3],
  ["deductions come off full marks", { start: "full" }, ["sign"], null, 3],
  ["or off the automatic mark", { start: "auto" }, ["sign"], null, 2],
  ["no mark is below zero", { start: "full" }, ["wrong"], null, 0],
  ["the floor holds", { start: "full", floor: 1 }, ["wrong"], null, 1],
  ["the maximum holds", {}, ["all"], null, 5],
  ["the cap holds", { cap: 4 }, ["all"], null, 4],
  ["a lowered maximum outranks the cap and floor", { floor: 6, cap: 8 }, ["all"], null, 5],
  ["extra credit passes the maximum", {}, ["all", "bonus"], null, 6.5],
  ["extra credit is not eaten by deductions", { start: "full" }, ["wrong", "bonus"], null, 1.5],
  ["an adjustment counts", { start: "full" }, ["sign"], 0.5, 3.5],
  ["an adjustment is capped", { start: "full" }, [], 2, 5],
  ["an adjustment of zero is a mark", { start: "full" }, [], 0, 5],
  ["a removed item counts for nothing", {}, ["gone", "units"], null, 0.2],
  ["an answer whose only item was removed is unmarked", { start: "full" }, ["gone"], null, null],
])("%s", (_, rules, itemIds, adjustment, expected) => {
  const rubric = { ...EMPTY_RUBRIC, items, ...rules };
  expect(scoreTicks(rubric, { itemIds, adjustment }, 5, 4)).toBe(expected);
});

test("a rubric that starts from the tests gives no mark before they have run", () => {
  const rubric = { ...EMPTY_RUBRIC, items, start: "auto" as const };
  expect(scoreTicks(rubric, { itemIds: ["sign"], adjustment: null }, 5, null)).toBeNull();
});

test("extra credit reaches the total, where typed points above the maximum do not", () => {
  const questions = [
    { id: "q", kind: "manual" as const, max: 5, rubric: { ...EMPTY_RUBRIC, items } },
  ];
  const totalOf = (mark) => deriveResult({ questions, marks: new Map([["q", mark]]) }).total;
  expect(totalOf({ points: null, ticks: { itemIds: ["all", "bonus"], adjustment: null } })).toBe(
    6.5,
  );
  expect(totalOf({ points: 6.5 })).toBeNull();
});

test("a question may be called constructor", () => {
  expect(rubricOf({}, "constructor")).toBeUndefined();
});

test("a score is what whole hundredths give, in any order of ticking", async () => {
  const hundredths = fc.integer({ min: -2000, max: 2000 });
  const drawn = fc.array(fc.record({ cents: hundredths, extra: fc.boolean() }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(drawn, hundredths, fc.nat(3000), async (ticked, nudge, max) => {
      const cents = ticked.map(({ cents, extra }) => (extra ? Math.abs(cents) : cents));
      const made = ticked.map(({ extra }, index) => ({
        id: `${index}`,
        label: "",
        points: cents[index] / 100,
        extra,
      }));
      const sum = (extra: boolean) =>
        cents.filter((_, index) => made[index].extra === extra).reduce((a, b) => a + b, 0);
      const expected = Math.min(Math.max(max + sum(false) + nudge, 0), max) + sum(true);
      const ticks = { itemIds: made.map(({ id }) => id).reverse(), adjustment: nudge / 100 };
      const rubric = { ...EMPTY_RUBRIC, start: "full" as const, items: made };
      expect(scoreTicks(rubric, ticks, max / 100, null)).toBe(expected / 100);
    }),
  );
});
