import * as fc from "fast-check";
import { expect, test } from "vitest";
import { toWallClock } from "@/lib/text/time";
import { clockNote, daysLater, readClock, wallClockSchema } from "./clock";

const utc = (text: string) => new Date(`${text}Z`);

test.each([
  ["Europe/London", "2026-10-25T01:30", "2026-10-25T00:30", "2026-10-25T01:30"],
  ["America/New_York", "2026-11-01T01:00", "2026-11-01T05:00", "2026-11-01T06:00"],
  ["Australia/Lord_Howe", "2026-04-05T01:45", "2026-04-04T14:45", "2026-04-04T15:15"],
])("in %s, %s comes twice", (zone, wall, first, second) => {
  expect(readClock(wall, zone, "first")).toEqual(utc(first));
  expect(readClock(wall, zone, "second")).toEqual(utc(second));
  expect(clockNote(wall, zone, "second")).toMatch(/twice that day. This is the second/);
});

test.each([
  ["Europe/London", "2026-03-29T01:30", "2026-03-29T01:30", "02:30"],
  ["America/New_York", "2026-03-08T02:00", "2026-03-08T07:00", "03:00"],
  ["America/Santiago", "2026-09-06T00:00", "2026-09-06T04:00", "01:00"],
])("in %s, %s is skipped", (zone, wall, instant, shown) => {
  expect(readClock(wall, zone, "first")).toEqual(utc(instant));
  expect(readClock(wall, zone, "second")).toEqual(utc(instant));
  expect(clockNote(wall, zone, "first")).toContain(`this will be ${shown}`);
});

test("any instant is one of the two that its clock face may mean", () => {
  const zones = fc.constantFrom(
    "Europe/London",
    "America/New_York",
    "Pacific/Auckland",
    "Asia/Kathmandu",
  );
  const days = fc.constantFrom("03-07", "03-28", "04-04", "09-26", "10-24", "10-31");
  return fc.assert(
    fc.property(zones, days, fc.nat(192), (zone, day, quarters) => {
      const instant = new Date(utc(`2026-${day}T00:00`).getTime() + quarters * 900_000);
      const wall = toWallClock(instant.toISOString(), zone);
      const [first, second] = [readClock(wall, zone, "first"), readClock(wall, zone, "second")];
      expect([first, second]).toContainEqual(instant);
      expect(clockNote(wall, zone, "first") !== undefined).toBe(first < second);
    }),
  );
});

test.each([
  ["2026-03-27T17:00:00", 3, "2026-03-30T16:00:00"],
  ["2026-10-23T22:59:59", 7, "2026-10-30T23:59:59"],
  ["2026-03-28T01:30:00", 1, "2026-03-29T01:30:00"],
  ["2026-10-24T00:30:00", 1, "2026-10-25T01:30:00"],
])("in London, %s UTC and %i days is %s UTC", (from, days, to) => {
  expect(daysLater(`${from}Z`, days, "Europe/London")).toEqual(utc(to));
});

test("a time that reads as it did keeps its seconds", () => {
  const held = "2026-05-01T23:59:59.000Z";
  expect(readClock("2026-05-01T23:59", "UTC", "second", held)).toEqual(new Date(held));
  expect(readClock("2026-05-02T23:59", "UTC", "second", held)).toEqual(utc("2026-05-02T23:59"));
});

test.each(["", "2026-02-30T12:00", "0026-01-01T12:00", "2026-01-01T12:00Z", "2026-01-01"])(
  "%j is no time",
  (text) => {
    expect(wallClockSchema.safeParse(text).success).toBe(false);
    expect(clockNote(text, "UTC", "first")).toBeUndefined();
  },
);
