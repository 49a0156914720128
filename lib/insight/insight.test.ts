import * as fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "@/bench/classes/random";
import { correlation } from "@/lib/marks/statistics";
import { figuresOf, type MarkTable, restTotals } from "./figures";
import { compareMarkers, type Given } from "./markers";

const firstOf = (table: MarkTable) =>
  figuresOf(
    table.map(([points = null]) => points),
    4,
    restTotals(table)(0),
  );

const sum = (values: (number | null)[]) => values.reduce((a: number, b) => a + (b ?? 0), 0);

test("a question's figures leave out whatever has no mark", () => {
  const cell = fc.option(fc.integer({ min: 0, max: 5 }), { freq: 4 });
  return fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell, cell), { maxLength: 30, size: "max" }), (table) => {
      const given = table.flatMap(([own]) => own ?? []);
      const others = [1, 2].filter(
        (column) => table.filter((row) => row[column] !== null).length >= table.length / 2,
      );
      const complete = table.filter((row) => [0, ...others].every((at) => row[at] !== null));
      const r = correlation(
        complete.map(([own]) => own ?? 0),
        complete.map((row) => sum(others.map((at) => row[at] ?? 0))),
      );
      expect(firstOf(table)).toMatchObject({
        marked: given.length,
        unmarked: table.length - given.length,
        mean: given.length ? sum(given) / given.length : null,
        passRate: given.length ? given.filter((own) => own >= 2).length / given.length : null,
        discrimination: { value: complete.length < 5 ? null : r },
      });
    }),
  );
});

test("discrimination says why it is undefined", () => {
  const why = (row: (at: number) => (number | null)[], length = 6) =>
    firstOf(Array.from({ length }, (_, at) => row(at))).discrimination;
  expect(why((at) => [at])).toEqual({ value: null, why: "alone" });
  expect(why((at) => [at, null])).toEqual({ value: null, why: "alone" });
  expect(why((at) => [at, at], 4)).toEqual({ value: null, why: "few" });
  expect(why((at) => [4, at])).toEqual({ value: null, why: "constant" });
  expect(why((at) => [at, 9 - at, null])).toEqual({ value: -1, count: 6 });
});

const pile = (markerId: string, length: number, mark: (at: number) => [number, number?]): Given[] =>
  Array.from({ length }, (_, at) => {
    const [points, rest = null] = mark(at);
    return { markerId, points, rest };
  });

const differences = (...piles: Given[][]) =>
  compareMarkers(piles.flat()).map(({ difference }) => difference);

test("markers who mark alike are hardly ever noted, even where most marks are full", () => {
  const random = seeded("alike");
  const noted = Array.from({ length: 300 }, (_, round) => {
    const mark = (): [number] => [round % 2 ? random.below(11) : random.below(8) && 10];
    return differences(pile("a", 5, mark), pile("b", 20, mark), pile("c", 40, mark)).some(Boolean);
  });
  expect(noted.filter(Boolean).length).toBeLessThanOrEqual(6);
});

test("a harsh marker is noted, and those beside them are not", () => {
  const usual = (at: number): [number, number] => [5 + (at % 5), (at % 5) / 5];
  const harsh = (at: number): [number, number] => [2 + (at % 5), (at % 5) / 5];
  const piles = [pile("a", 200, usual), pile("b", 200, harsh), pile("c", 200, usual)];
  expect(differences(...piles)).toEqual([null, { direction: "lower", remains: true }, null]);
  expect(compareMarkers(piles.flat())[1]).toMatchObject({
    count: 200,
    mean: 4,
    others: { count: 400, mean: 7 },
  });
  const tooFew = pile("b", 4, () => [0]);
  expect(differences(pile("a", 200, usual), tooFew)).toEqual([null, null]);
});

test("a difference is put down to the students where their other marks would give it", () => {
  const from =
    (least: number) =>
    (at: number): [number, number] => [least + (at % 4), (least + (at % 4)) / 10];
  expect(differences(pile("a", 30, from(6)), pile("b", 30, from(1)))).toEqual([
    { direction: "higher", remains: false },
    { direction: "lower", remains: false },
  ]);
  const alone = differences(
    pile("a", 30, (at) => [6 + (at % 4)]),
    pile("b", 30, (at) => [at % 4]),
  );
  expect(alone[0]).toEqual({ direction: "higher", remains: null });
});
