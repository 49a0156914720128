import * as fc from "fast-check";
import { expect, it } from "vitest";
import { roundToTenth } from "./round";

it.each([
  [0.25, 0.2],
  [0.75, 0.8],
  [0.35, 0.3],
  [0.45, 0.5],
  [0.05, 0.1],
  [0.15, 0.1],
  [2.5, 2.5],
  [6.25, 6.2],
  [20 / 3, 6.7],
  [0, 0],
])("rounds %d to %d, as Python does", (value, rounded) => {
  expect(roundToTenth(value)).toBe(rounded);
});

/** Whole-number arithmetic on the double's exact value. */
function exactly(value: number): number {
  const scale = 2n ** 80n;
  const tenths = BigInt(value * 2 ** 80) * 10n;
  const [whole, twiceRest] = [tenths / scale, (tenths % scale) * 2n];
  const up = twiceRest > scale || (twiceRest === scale && whole % 2n === 1n);
  return Number(up ? whole + 1n : whole) / 10;
}

it("agrees with exact arithmetic, at ties and elsewhere", async () => {
  const nearTies = fc.nat(200_000).map((twentieths) => twentieths / 20);
  const any = fc.double({ min: 0.001, max: 1e6, noNaN: true });
  await fc.assert(
    fc.property(fc.oneof(nearTies, any), (value) => {
      expect(roundToTenth(value)).toBe(exactly(value));
    }),
    { numRuns: 5000 },
  );
});
