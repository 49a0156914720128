import { expect, test } from "vitest";
import { DUE, hoursLate, rateOf } from "@/testing/terms";
import { describeHappening } from "./describe";
import type { Happening } from "./happening";
import { newsSince, type Seen } from "./news";
import { shownToStudent } from "./own-events";

test.each<[Happening, string]>([
  [
    { kind: "rules", before: { dueAt: DUE }, after: { dueAt: hoursLate(48) } },
    "Due time moved from 27 Mar 2026, 17:00 to 29 Mar 2026, 18:00.",
  ],
  [
    { kind: "rules", before: { cutoffAt: DUE }, after: { cutoffAt: null, penalty: rateOf() } },
    "Cut-off removed. Late work: 10% of the mark for each day begun.",
  ],
  [
    { kind: "section", section: "B", before: null, after: { dueAt: DUE, cutoffAt: null } },
    "Dates for section B: due time 27 Mar 2026, 17:00; no cut-off.",
  ],
  [
    { kind: "terms", before: { team: "Neap" }, after: { team: null, waived: false } },
    "Late penalty no longer waived. Left the team Neap.",
  ],
])("%j is put into words", (happening, text) => {
  expect(describeHappening(happening, "Europe/London")).toBe(text);
});

test("a student reads their own section, and only adjustments made since feedback", () => {
  const at = (hours: number) => new Date(hoursLate(hours));
  const reader = { section: "A", publishedAt: at(0), feedbackAt: at(10) };
  const read = (happening: Happening, hours: number, enrolmentId: string | null = null) => {
    const event = shownToStudent({ happening, enrolmentId, createdAt: at(hours) }, reader);
    return event && "happening" in event ? describeHappening(event.happening, "UTC") : undefined;
  };
  const section = (name: string) => ({ kind: "section", section: name, before: {}, after: null });
  expect([read(section("A"), 1), read(section("B"), 1), read(section("A"), -1)]).toEqual([
    ...["Section A is back on the class's dates.", undefined, undefined],
  ]);
  const adjusted = { kind: "terms", before: {}, after: { adjustment: 2, waived: true } };
  expect([read(adjusted, 9, "own"), read(adjusted, 11, "own")]).toEqual([
    ...["Late penalty waived.", "Late penalty waived. Mark adjusted by +2."],
  ]);
  expect(read({ kind: "feedback_hidden" }, 1)).toBeUndefined();
});

test("news is what differs from what was last seen", () => {
  const dates = { opensAt: hoursLate(-50), dueAt: DUE, cutoffAt: null };
  const marked: Seen = { dates, feedback: { total: 7, correctedOn: null } };
  const since = (seen: Seen, latest: Partial<Seen>) =>
    newsSince(seen, { ...seen, ...latest }, new Date(hoursLate(-1))).map(({ kind }) => kind);
  expect(since(marked, { dates: { ...dates, opensAt: null } })).toEqual([]);
  expect(since(marked, { dates: { ...dates, opensAt: DUE } })).toEqual(["date"]);
  expect(since({ dates, feedback: null }, marked)).toEqual(["feedback"]);
  expect(since(marked, { feedback: null })).toEqual([]);
  expect(since(marked, { feedback: { total: 7, correctedOn: "now" } })).toEqual([
    "feedback_changed",
  ]);
});
