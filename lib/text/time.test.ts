import * as fc from "fast-check";
import { expect, test } from "vitest";
import { formatDuration, formatInstant, fromWallClock, isTimeZone, toWallClock } from "./time";

test.each([
  ["Europe/London", "2026-03-29T00:59", "2026-03-29T00:59"],
  ["Europe/London", "2026-03-29T02:00", "2026-03-29T01:00"],
  ["Europe/London", "2026-10-25T00:59", "2026-10-24T23:59"],
  ["Europe/London", "2026-10-25T02:00", "2026-10-25T02:00"],
  ["America/New_York", "2026-03-08T03:00", "2026-03-08T07:00"],
  ["Australia/Lord_Howe", "2026-10-04T02:30", "2026-10-03T15:30"],
  ["Asia/Kathmandu", "2026-01-01T00:00", "2025-12-31T18:15"],
])("in %s, %s is %s UTC", (zone, clock, utc) => {
  expect(fromWallClock(clock, zone)).toEqual(new Date(`${utc}Z`));
  expect(toWallClock(`${utc}Z`, zone)).toBe(clock);
});

test("a time that the clocks skip falls after the change", () => {
  expect(fromWallClock("2026-03-29T01:30", "Europe/London")).toEqual(new Date("2026-03-29T01:30Z"));
});

test("a due time reads as it was set, around each change of the clocks", () => {
  const zones = fc.constantFrom("Europe/London", "America/New_York", "Australia/Sydney");
  const days = fc.constantFrom("03-07", "03-28", "04-04", "10-03", "10-24", "10-31");
  return fc.assert(
    fc.property(zones, days, fc.nat(96), (zone, day, halfHours) => {
      const instant = new Date(Date.parse(`2026-${day}T00:00Z`) + halfHours * 1_800_000);
      const clock = toWallClock(instant.toISOString(), zone);
      expect(toWallClock(fromWallClock(clock, zone).toISOString(), zone)).toBe(clock);
    }),
  );
});

test("instants are shown on the course's clock, in a zone that exists", () => {
  expect(formatInstant("2026-08-31T23:05:00Z", "Europe/London")).toBe("1 Sep 2026, 00:05");
  expect(["UTC", "Asia/Tokyo", "Mars/Base", ""].map(isTimeZone)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("a duration is given in its largest unit that is used twice", () => {
  expect([0, 119, 120, 7199, 7200, 172_800].map(formatDuration).join()).toBe(
    "0 s,119 s,2 min,119 min,2 h,2 days",
  );
});
