import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readTime } from "@/testing/moodle-php";
import { MOODLE_LANGUAGES, sayDate } from "@/testing/moodle-words";
import { moodleReadsDate, readDate } from "./dates";

test("any time is read in every language, and we know which ones Moodle reads back", async () => {
  const times = fc.integer({ min: Date.UTC(2010, 0), max: Date.UTC(2040, 0) });
  await fc.assert(
    fc.property(times, fc.constantFrom(...MOODLE_LANGUAGES), (time, language) => {
      const cell = sayDate(language, time);
      expect(readDate(cell)).toBe(new Date(time).toISOString().slice(0, 16));
      expect(moodleReadsDate(cell)).toBe(readTime(cell) > 0);
    }),
    { numRuns: 500 },
  );
});

test.each([
  ["Tuesday, May 12, 2026, 12:07\u202FAM", "2026-05-12T00:07"],
  ["12 May 2026, 12:07 pm", "2026-05-12T12:07"],
  ["2026-05-12 13:07:00", "2026-05-12T13:07"],
  ["12.05.2026 13:07", "2026-05-12T13:07"],
  ["5/13/2026 1:07 PM", "2026-05-13T13:07"],
  ["13/05/2026 13:07", "2026-05-13T13:07"],
  ["12/05/2026 13:07", null],
  ["31 April 2026, 13:07", null],
  ["12 Smarch 2026, 13:07", null],
  ["-", null],
])("%s is %s", (cell, expected) => expect(readDate(cell)).toBe(expected));
