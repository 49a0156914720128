import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  correlation,
  histogram,
  isInBin,
  mean,
  median,
  passRate,
  questionHistogram,
  spread,
} from "./statistics";

test("every mark is in one bin, between that bin's edges", () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 2000 }), fc.nat(), (tenths, pick) => {
      const [max, value] = [tenths / 10, (pick % (tenths + 1)) / 10];
      const [bin, other] = histogram([value], max).filter(({ count }) => count > 0);
      expect(other).toBeUndefined();
      expect(bin?.from).toBeLessThanOrEqual(value);
      expect(value === max ? bin?.to === max : value < (bin?.to ?? 0)).toBe(true);
    }),
  ));

test("a small whole maximum has a bin for each point, and no maximum has none", () => {
  expect(histogram([0, 1, 1.5, 3], 3).map(({ count }) => count)).toEqual([1, 2, 1]);
  expect(histogram([0], 0)).toEqual([]);
});

test.each([
  [12, 1],
  [25, 5],
  [70, 7],
  [100, 10],
  [17, 1.7],
])("bins out of %d are %d wide", (max, width) => {
  expect(histogram([], max)[0]?.to).toBe(width);
});

test("the mean and the median", () => {
  expect([[], [0.1, 0.2], [10, 2, 9]].map(mean)).toEqual([null, 0.15, 7]);
  expect([[], [4], [10, 2, 9], [10, 2, 9, 1]].map(median)).toEqual([null, 4, 9, 5.5]);
});

const marks = fc.array(
  fc.integer({ min: -20, max: 1200 }).map((tenths) => tenths / 10),
  { maxLength: 30 },
);

test.each([histogram, questionHistogram])("%o has one bin for any mark, however high", (chart) =>
  fc.assert(
    fc.property(marks, fc.constantFrom(0.3, 1, 2.5, 7, 17, 100 / 3, 100), (some, max) => {
      const values = [...some, 0, max];
      const bins = chart(values, max);
      for (const value of values) {
        const [bin, ...others] = bins.filter((each) => isInBin(each, value));
        expect([others, bin?.kind === "over"]).toEqual([[], value > max]);
        expect(bin && value >= bin.from && value <= bin.to).toBe(true);
      }
      expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(values.length);
    }),
  ),
);

test("a question's chart sets full marks and extra credit apart", () => {
  const counts = (values: number[], max: number) =>
    questionHistogram(values, max).map(({ count }) => count);
  expect(counts([0, 1, 1], 1)).toEqual([1, 2]);
  expect(counts([0, 1.5, 2, 2.5, 4], 2)).toEqual([1, 1, 1, 2]);
  expect(counts([0, 2], 0)).toEqual([1, 1]);
  expect(counts([9, 90, 100, 105], 100)).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 0, 2, 1]);
});

test("the spread and the correlation follow their definitions, pair by pair", () =>
  fc.assert(
    fc.property(marks, marks, (first, second) => {
      const [xs, ys] = [first.slice(0, second.length), second.slice(0, first.length)];
      const apart = (values: number[]) => values.flatMap((a) => values.map((b) => a - b));
      const dot = (as: number[], bs: number[]) =>
        as.reduce((sum, a, at) => sum + a * (bs[at] ?? 0), 0);
      const [dx, dy, n] = [apart(xs), apart(ys), xs.length];
      const near = (value: number) => (Number.isNaN(value) ? null : expect.closeTo(value, 8));
      expect(spread(xs)).toEqual(near(Math.sqrt(dot(dx, dx) / (2 * n * (n - 1)))));
      expect(correlation(xs, ys)).toEqual(near(dot(dx, dy) / Math.sqrt(dot(dx, dx) * dot(dy, dy))));
    }),
  ));

test("marks that never vary have no correlation, even where their mean is inexact", () => {
  expect(correlation([0.1, 0.1, 0.1], [1, 2, 4])).toBeNull();
});

test("half marks pass", () => {
  expect(passRate([0, 1.4, 1.5, 4], 3)).toBe(0.5);
  expect([passRate([], 3), passRate([1], 0)]).toEqual([null, null]);
});
