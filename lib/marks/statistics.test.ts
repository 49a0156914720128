import * as fc from "fast-check";
import { expect, test } from "vitest";
import { histogram, mean, median } from "./statistics";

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
