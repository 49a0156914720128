import { expect, test } from "vitest";
import type { Dates } from "@/lib/marks/dates";
import { type Extending, extend } from "./extension";

const may = (day: number) => `2026-05-${day}T12:00:00.000Z`;
const dates = (due: number | null, cutoff: number | null = null): Dates => ({
  opensAt: null,
  dueAt: due ? may(due) : null,
  cutoffAt: cutoff ? may(cutoff) : null,
});
const until = (due: number, cutoff?: number): Extending => ({
  kind: "until",
  dueAt: may(due).slice(0, 16),
  cutoffAt: cutoff ? may(cutoff).slice(0, 16) : null,
});

function granted(wanted: Extending, alone: boolean, without: Dates, now = without) {
  const stored = extend(wanted, { name: "Ada", dates: now, without }, { timeZone: "UTC", alone });
  return [stored.extendedDueAt, stored.extendedCutoffAt].map((time) =>
    time ? time.getUTCDate() : time,
  );
}

test("days add to the time that a student has, and move their cut-off", () => {
  expect(granted({ kind: "days", days: 2 }, true, dates(10, 12), dates(15, 17))).toEqual([17, 19]);
  expect(granted({ kind: "days", days: 2 }, true, dates(null, 12))).toEqual([null, 14]);
});

test("one student's extension can be shortened, but nobody in a selection loses time", () => {
  expect(granted(until(12), true, dates(10), dates(20))).toEqual([12, null]);
  expect(granted(until(12), false, dates(10), dates(20))).toEqual([undefined, undefined]);
  expect(granted(until(22), false, dates(10, 11), dates(20, 28))).toEqual([22, undefined]);
});

test("the cut-off can be extended alone, and is the deadline where nothing is due", () => {
  expect(granted(until(10, 20), true, dates(10, 12))).toEqual([10, 20]);
  expect(granted(until(20), true, dates(null, 12))).toEqual([null, 20]);
});

test("one that would do nothing is refused, with the cause", () => {
  expect(() => granted(until(10), true, dates(11))).toThrow(
    "Ada has until 11 May 2026, 12:00 anyway",
  );
  expect(() => granted(until(12), true, dates(null))).toThrow("no due time or cut-off");
  expect(() => granted(until(14, 13), true, dates(10))).toThrow("cannot be before the due time");
});
