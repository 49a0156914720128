import { expect, it } from "vitest";
import { wrongMarks } from "./wrong-marks";

const expected = { ada: { q1: 1, q2: 0 }, bo: { q1: 0 } };

it("accepts the same marks in any order", () => {
  expect(wrongMarks(expected, { bo: { q1: 0 }, ada: { q2: 0, q1: 1 } })).toEqual([]);
});

it("names each mark that is wrong, missing or extra, and never takes no mark for 0", () => {
  expect(wrongMarks(expected, { ada: { q1: 0, q2: null }, cy: { q1: 1 } })).toEqual([
    "ada, q1: 0 instead of 1",
    "ada, q2: no mark instead of 0",
    "bo, q1: no mark instead of 0",
    "cy, q1: 1 instead of no mark",
  ]);
});
