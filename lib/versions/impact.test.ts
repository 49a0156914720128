import * as fc from "fast-check";
import { expect, test } from "vitest";
import { sumPoints } from "@/lib/marks/arithmetic";
import { deriveResult, type ResultFacts } from "@/lib/marks/result";
import { impactOf } from "./impact";

type Asked = [max: number, auto: number | null, kind?: "manual"];
type Paper = Record<string, Asked>;

function resultOf(paper: Paper, typed: Record<string, number>, more: Partial<ResultFacts> = {}) {
  const asked = Object.entries(paper);
  const scores = new Map(asked.map(([id, [, points]]) => [id, { points }]));
  return deriveResult({
    questions: asked.map(([id, [max, , kind]]) => ({ id, max, kind: kind ?? "auto" })),
    finishedRun: { current: true, unreadable: false, scores },
    marks: new Map(Object.entries(typed).map(([id, points]) => [id, { points }])),
    ...more,
  });
}

const impact = (before: Paper, after: Paper, typed: Record<string, number> = {}) =>
  impactOf(resultOf(before, typed), resultOf(after, typed), new Map());

const ESSAY: Asked = [5, null, "manual"];

test.each<[string, Paper, Paper, Record<string, number>, string, number, string[]]>([
  ["a fixed test", { a: [2, 0] }, { a: [2, 2] }, {}, "up", 2, ["a"]],
  ["a stricter test", { a: [2, 2] }, { a: [2, 0] }, {}, "down", -2, ["a"]],
  ["nothing", { a: [2, 2] }, { a: [2, 2] }, {}, "unchanged", 0, []],
  ["only a maximum", { a: [2, 0] }, { a: [3, 0] }, {}, "unchanged", 0, ["a"]],
  ["a swap", { a: [1, 1], b: [1, 0] }, { a: [1, 0], b: [1, 1] }, {}, "unchanged", 0, ["a", "b"]],
  ["tenths", { a: [1, 0.1], b: [1, 0.2] }, { c: [1, 0.3] }, {}, "unchanged", 0, ["c", "a", "b"]],
  ["half-marked work", { a: [2, 0], e: ESSAY }, { a: [2, 2], e: ESSAY }, {}, "up", 2, ["a"]],
  ["a new essay", { a: [2, 2] }, { a: [2, 2], e: ESSAY }, {}, "unmarked", 0, ["e"]],
  ["a removed unmarked essay", { a: [2, 2], e: ESSAY }, { a: [2, 2] }, {}, "unchanged", 0, ["e"]],
  ["an essay that gets tests", { e: ESSAY }, { e: [5, 5] }, {}, "marked", 0, ["e"]],
  ["no question left", { a: [2, 2] }, {}, {}, "unmarked", -2, ["a"]],
])("%s", (_, before, after, typed, direction, change, moved) => {
  const found = impact(before, after, typed);
  expect(found).toMatchObject({ direction, change });
  expect(found.questions.map(({ id }) => id)).toEqual(moved);
});

test.each<[Paper, Paper, string, object]>([
  [{ q: [5, 0] }, { q: [5, 5] }, "unchanged", { kind: "hidden", given: 4, from: 0, to: 5 }],
  [{ q: ESSAY }, { q: [5, 5] }, "unchanged", { kind: "hidden", from: null, to: 5 }],
  [{ q: ESSAY }, { q: [3, null, "manual"] }, "unmarked", { kind: "too_high", given: 4, max: 3 }],
  [{ q: ESSAY, a: [1, 1] }, { a: [1, 1] }, "down", { kind: "set_aside", given: 4 }],
  [{ a: [1, 1] }, { q: ESSAY, a: [1, 1] }, "up", { kind: "restored", given: 4 }],
])("a typed 4, from %j to %j", (before, after, direction, caution) => {
  expect(impact(before, after, { q: 4 })).toMatchObject({ direction, questions: [{ caution }] });
});

test("ticks that start from the automatic mark follow it", () => {
  const items = [{ id: "i", label: "Untidy", points: -1, extra: false }];
  const rubric = { start: "auto" as const, floor: 0, cap: null, items };
  const under = (auto: number) =>
    resultOf(
      { q: [5, auto] },
      {},
      {
        questions: [{ id: "q", kind: "auto", max: 5, rubric }],
        marks: new Map([["q", { points: null, ticks: { itemIds: ["i"], adjustment: null } }]]),
      },
    );
  expect(impactOf(under(2), under(5), new Map())).toMatchObject({
    change: 3,
    questions: [{ before: { points: 1 }, after: { points: 4 }, caution: null }],
  });
});

test("the questions listed explain the whole difference between two totals", async () => {
  const points = fc.integer({ min: 0, max: 50 }).map((tenths) => tenths / 10);
  const ids = fc.constantFrom("a", "b", "c", "d");
  const paper = fc.dictionary(ids, fc.tuple(fc.constantFrom(3, 5), points), { minKeys: 1 });
  await fc.assert(
    fc.property(paper, paper, fc.dictionary(ids, points), (old, now, typed) => {
      const { before, after, change, direction, questions } = impact(old, now, typed);
      if (before.total === null) return;
      expect(direction === "unmarked").toBe(after.total === null);
      if (after.total === null) return;
      const steps = questions.flatMap((move) => [
        move.after?.points ?? 0,
        -(move.before?.points ?? 0),
      ]);
      expect(sumPoints([before.total, change])).toBe(after.total);
      expect(sumPoints([before.total, ...steps])).toBe(after.total);
      expect(direction).toBe(["down", "unchanged", "up"][Math.sign(change) + 1]);
    }),
  );
});
