import { expect, test } from "vitest";
import { rateOf } from "@/testing/terms";
import { readCourseConfig } from "./course-config";
import { findHandIns } from "./course-folder";
import { readFetchTimes, readMograderConfig } from "./mograder-config";

const dated = (table: string, duedate: string) =>
  `[[${table}]]\nname = "hw"\nduedate = ${duedate}\n`;

test("penalties have mograder's defaults, and apply only when enabled", () => {
  expect(readMograderConfig("[penalties]\nenabled = true\nmax = 40").penalty).toEqual(
    rateOf({ graceMinutes: 5, percent: 5, cap: 40, wholeMarks: true }),
  );
  expect(readMograderConfig("[penalties]\nper_day = 10").penalty).toBeNull();
});

test("due dates come from [[assignments]], or else from Moodle's list", () => {
  const due = (toml: string) => readMograderConfig(toml).dueDates.get("hw");
  expect(due(dated("moodle.assignments", "1774630800"))).toBe("2026-03-27T17:00:00.000Z");
  expect(due(dated("assignments", "0") + dated("moodle.assignments", "1774630800"))).toBeNull();
});

test.each([
  ['[penalties]\nenabled = true\nper_day = "5%"', "per_day"],
  ['[penalties]\nenabled = "false"', "enabled"],
  [dated("assignments", "1774630800000"), "Unix seconds"],
  [dated("assignments", "2026-03-27T17:00:00"), "Unix seconds"],
])("%j draws a warning, and costs nobody a mark", (toml, cause) => {
  const { penalty, dueDates, warnings } = readMograderConfig(toml);
  expect([penalty ?? null, dueDates.size, warnings]).toEqual([
    null,
    0,
    [expect.stringContaining(cause)],
  ]);
});

test("nbgrader's zero is applied too", () => {
  const bytes = Buffer.from('c.LateSubmissionPlugin.penalty_method = "zero"');
  const { rulesFor, warnings } = readCourseConfig([{ path: "nbgrader_config.py", bytes }]);
  expect([rulesFor("hw"), warnings]).toEqual([{ penalty: { kind: "zero", graceMinutes: 0 } }, []]);
});

test("a hand-in's time is Moodle's, else that of the server's copy, and never a guess", () => {
  const times = readFetchTimes(
    "t.json",
    Buffer.from('\uFEFF{"ada": 1774630801, "di": 0}', "utf16le"),
  );
  const sizes = {
    "ada.py": 1,
    "bo.py": 2,
    "bo_20260101T000000.py": 1,
    "bo_20260328T091500.py": 2,
    "cy.py": 3,
    "cy_20260328T091500.py": 2,
    "di.py": 1,
  };
  const files = Object.entries(sizes).map(([name, size]) => ({ path: `hw/${name}`, size }));
  expect(findHandIns(files, "hw", times).map(({ submittedAt }) => submittedAt?.toJSON())).toEqual([
    ...["2026-03-27T17:00:01.000Z", "2026-03-28T09:15:00.000Z", undefined, undefined],
  ]);
  expect(() => readFetchTimes("t.json", Buffer.from('{"ada": "noon"}'))).toThrow(
    "t.json cannot be read",
  );
});
