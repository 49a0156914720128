import * as fc from "fast-check";
import { expect, test } from "vitest";
import { endOfDayAfter } from "@/lib/text/time";
import { DUE, hoursLate } from "@/testing/terms";
import { type DateFacts, datesFrom, phaseAt, shareWithTeam } from "./dates";

const assignment = { opensAt: hoursLate(-100), dueAt: DUE, cutoffAt: hoursLate(48) };

test.each<[string, Omit<DateFacts, "assignment">, number | null, number | null, string]>([
  ["nothing", {}, 0, 48, "class"],
  ["an earlier section", { section: { dueAt: hoursLate(-24) } }, -24, 48, "section"],
  ["a section with no cut-off", { section: { cutoffAt: null } }, 0, null, "section"],
  [
    "the LMS over a section",
    { section: { dueAt: hoursLate(9) }, lms: { dueAt: hoursLate(2) } },
    2,
    48,
    "lms",
  ],
  ["an extension past the cut-off", { extension: { dueAt: hoursLate(72) } }, 72, 72, "extension"],
  ["an extension that was overtaken", { extension: { dueAt: hoursLate(-1) } }, 0, 48, "class"],
  ["a later cut-off", { extension: { cutoffAt: hoursLate(50) } }, 0, 50, "extension"],
  ["late enrolment", { lateEnrolmentDueAt: hoursLate(30) }, 30, 48, "late_enrolment"],
  [
    "an extension of no deadline",
    { lms: { dueAt: null }, extension: { dueAt: DUE } },
    null,
    48,
    "lms",
  ],
])("a student's dates with %s", (_, facts, due, cutoff, reason) => {
  const [dueAt, cutoffAt] = [due, cutoff].map((hours) =>
    hours === null ? null : hoursLate(hours),
  );
  expect(datesFrom({ assignment, ...facts })).toEqual({ ...assignment, dueAt, cutoffAt, reason });
});

const time = fc.option(fc.integer({ min: -50, max: 50 }).map((hours) => hoursLate(hours)));
const ends = fc.record({ dueAt: time, cutoffAt: time });
const end = (at: string | null) => (at ? Date.parse(at) : Infinity);

test("an extension or a team never shortens, and no cut-off is before its due time", async () => {
  await fc.assert(
    fc.property(ends, ends, ends, ends, (usual, section, extension, theirs) => {
      const facts = { assignment: { opensAt: null, ...usual }, section };
      const before = datesFrom(facts);
      const mate = datesFrom({ ...facts, section: theirs });
      for (const after of [datesFrom({ ...facts, extension }), shareWithTeam(before, [mate])]) {
        expect(end(after.dueAt)).toBeGreaterThanOrEqual(end(before.dueAt));
        expect(end(after.cutoffAt)).toBeGreaterThanOrEqual(end(before.cutoffAt));
        if (after.dueAt) expect(end(after.cutoffAt)).toBeGreaterThanOrEqual(end(after.dueAt));
      }
    }),
  );
});

test("each boundary belongs to the student", () => {
  const phases = [-100.001, -100, 0, 0.001, 48, 48.001].map((at) =>
    phaseAt(assignment, hoursLate(at)),
  );
  expect(phases).toEqual(["not_open", "open", "open", "overdue", "overdue", "closed"]);
});

test.each([
  ["2026-03-27T10:00:00Z", "Europe/London", "2026-03-30T22:59:00.000Z"],
  ["2026-10-23T23:30:00Z", "Europe/London", "2026-10-27T23:59:00.000Z"],
  ["2026-03-07T03:00:00Z", "America/Vancouver", "2026-03-10T06:59:00.000Z"],
])("three days after %s end at 23:59 in %s, across a change of the clocks", (at, zone, end) => {
  expect(endOfDayAfter(at, 3, zone)).toBe(end);
});
