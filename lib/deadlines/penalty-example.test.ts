import { expect, test } from "vitest";
import { penaltyExample } from "./penalty-example";

const RATE = {
  kind: "rate",
  percent: 10,
  per: "day",
  cap: 25,
  of: "mark",
  wholeMarks: false,
} as const;

test.each([
  [
    { ...RATE, graceMinutes: 15 },
    "16 if it is 15 minutes late, 14.4 if it is 16 minutes late and 12 if it is 3 days late",
  ],
  [
    { ...RATE, graceMinutes: 0, per: "hour", of: "maximum" },
    "14 if it is 1 minute late and 11 if it is 3 hours late",
  ],
  [
    { kind: "zero", graceMinutes: 60 },
    "16 if it is 1 hour late and 0 if it is 1 hour 1 minute late",
  ],
] as const)("%j", (rule, said) => {
  expect(penaltyExample(rule, 20)).toBe(`Work that earns 16 of 20 gets ${said}.`);
});
