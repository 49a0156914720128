import * as fc from "fast-check";
import { expect, test } from "vitest";
import { EMPTY_RUBRIC, type Rubric } from "@/lib/marks/rubric";
import { copyRubric } from "./copy";
import { applyEdits, findClashes, idsOf, type RubricEdits } from "./edits";
import { refuseItemPoints, refuseRules } from "./limits";

const item = (id: string, points = -1) => ({ id, label: id, points, extra: false });
const BASE: Rubric = { ...EMPTY_RUBRIC, items: [item("a"), item("b"), item("c")] };
const NO_CLASH = { items: [], rules: undefined, order: false };

test("of two people's edits, each is either kept or reported as a clash", async () => {
  const edits = fc
    .dictionary(fc.constantFrom("a", "b", "c", "new"), fc.integer({ min: 0, max: 2 }))
    .map(
      (points): RubricEdits => ({
        items: Object.entries(points).map(([id, value]) => ({
          from: id === "new" ? null : item(id),
          to: item(id, value),
        })),
      }),
    );
  await fc.assert(
    fc.property(edits, edits, (theirs, mine) => {
      const stored = applyEdits(BASE, theirs);
      const merged = applyEdits(stored, mine).items;
      const overwritten = theirs.items
        .map(({ to }) => to)
        .filter((to) => merged.find(({ id }) => id === to.id)?.points !== to.points);
      expect(new Set(findClashes(stored, mine).items)).toEqual(new Set(overwritten));
      expect(merged).toEqual(expect.arrayContaining(mine.items.map(({ to }) => to)));
    }),
  );
});

test("a new order keeps a colleague's new item, and clashes with a colleague's order", () => {
  const mine = { items: [], order: { from: ["a", "b", "c"], to: ["c", "a", "b"] } };
  const grown = { ...BASE, items: [...BASE.items, item("d")] };
  expect(findClashes(grown, mine)).toEqual(NO_CLASH);
  expect(idsOf(applyEdits(grown, mine))).toEqual(["c", "a", "b", "d"]);
  expect(findClashes({ ...BASE, items: BASE.items.toReversed() }, mine).order).toBe(true);
});

test.each<[number, boolean, number, string | undefined]>([
  [-5, false, 5, undefined],
  [-5.5, false, 5, "Add or deduct at most 5."],
  [0.125, false, 5, "Use at most two decimals."],
  [0.125, false, 0.125, undefined],
  [0, true, 5, "Extra credit must add points."],
  [2, true, 0, undefined],
  [101, true, 5, "Give at most 100 of extra credit."],
])("an item of %d (extra: %s) out of %d: %s", (points, extra, max, refusal) => {
  expect(refuseItemPoints(points, extra, max)).toBe(refusal);
});

test("a floor is no higher than the cap, and only tests give an automatic mark", () => {
  const question = { id: "q", kind: "manual" as const, max: 5 };
  expect(refuseRules({ start: "full", floor: 3, cap: 2 }, question)).toContain("between 0 and 2");
  expect(refuseRules({ start: "full", floor: 0, cap: 6 }, question)).toContain("between 0 and 5");
  expect(refuseRules({ start: "auto", floor: 0, cap: null }, question)).toContain("no automatic");
});

test("a copy has the live items under new ids, scaled if that is asked for", () => {
  const items = [item("a", -1), { ...item("b"), removed: true }];
  const source: Rubric = { start: "auto", floor: 1.5, cap: 2.7, items };
  const copy = (max: number, scaleFrom?: number) =>
    copyRubric(source, { id: "q", kind: "manual", max }, () => "new", scaleFrom);
  expect(copy(10, 3)).toEqual({
    ...{ start: "full", floor: 5, cap: 9 },
    items: [{ id: "new", label: "a", points: -3.33, extra: false }],
  });
  expect(copy(2)).toMatchObject({ floor: 1.5, cap: null, items: [{ points: -1 }] });
});
