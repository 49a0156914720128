import Big from "big.js";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { formatPoints, parsePoints, sumPoints } from "./arithmetic";

const hundredths = fc.integer({ min: 0, max: 100_000 });

test("marks add exactly, as their hundredths do", () =>
  fc.assert(
    fc.property(fc.array(hundredths), (values) => {
      const whole = values.reduce((sum, value) => sum + value, 0);
      expect(sumPoints(values.map((value) => value / 100))).toBe(whole / 100);
    }),
  ));

test("any marks add as big.js adds them, whichever way the sum is taken", () => {
  const decimal = fc
    .tuple(fc.integer({ min: -1e15, max: 1e15 }), fc.nat(15), fc.nat(8))
    .map(([digits, cut, places]) => Number(`${Math.trunc(digits / 10 ** cut)}e-${places}`));
  const value = fc.oneof(
    { arbitrary: decimal, weight: 9 },
    fc.double({ min: 0, max: 1e20, noNaN: true }),
  );
  return fc.assert(
    fc.property(fc.array(value, { maxLength: 4 }), (values) => {
      const exact = values.reduce((sum, each) => sum.plus(each), new Big(0));
      expect(sumPoints(values)).toBe(exact.toNumber() + 0);
    }),
    { numRuns: 3000 },
  );
});

test("a mark is read back from its display, with either decimal mark", () =>
  fc.assert(
    fc.property(hundredths, fc.constantFrom(".", ","), (value, separator) => {
      const typed = ` ${formatPoints(value / 100).replace(".", separator)} `;
      expect(parsePoints(typed, 1000)).toEqual({ points: value / 100 });
    }),
  ));

test("the display rounds a half up and has no exponent", () => {
  expect([1.005, 2 / 3, 10, 1e-7].map(formatPoints)).toEqual(["1.01", "0.67", "10", "0"]);
});

test.each([
  [" ", null],
  [".5", 0.5],
  ["5.", 5],
  ["-0", 0],
])("%j is the mark %j", (typed, points) => {
  expect(parsePoints(typed, 5)).toEqual({ points });
});

test.each(["5.01", "-1", "1e0", "0x1", "1,2,3", "1 2", "Infinity", ".", "3/5"])(
  "%j is refused",
  (typed) => {
    expect(parsePoints(typed, 5)).toEqual({ refusal: expect.any(String) });
  },
);
