import * as fc from "fast-check";
import { expect, test } from "vitest";
import { findCourseRoot, findHandIns, readTimestamp } from "./course-folder";

const files = (...paths: string[]) => paths.map((path) => ({ path, was: path }));

test.each([
  [["source/hw/hw.ipynb"], ""],
  [["term/geo/source/hw/hw.py", "term/notes.txt"], "term/geo/"],
  [["geo/mograder.toml", "geo/old/source/hw/hw.py"], "geo/"],
  [["hw.ipynb", "source/data.csv", "resource/hw/hw.py"], undefined],
])("the course among %j is in %j", (paths, root) => {
  expect(findCourseRoot(files(...paths))).toBe(root);
});

test("finds nbgrader's folders, and sets the timestamp apart", () => {
  const submitted = files(
    "ana/hw/hw.ipynb",
    "ana/hw/data/timestamp.txt",
    "ana/hw/timestamp.txt",
    "ana/hw2/hw2.ipynb",
    "bo/hw/timestamp.txt",
  );
  expect(findHandIns(submitted, "hw")).toMatchObject([
    {
      username: "ana",
      files: [{ path: "data/timestamp.txt" }, { path: "hw.ipynb" }],
      timestamp: { was: "ana/hw/timestamp.txt" },
    },
  ]);
});

test("takes each student's newest of mograder's files, in whatever order they are listed", async () => {
  const submitted = files(
    "hw/a_b_20260301T090000.py",
    "hw/a_b_20260302T090000.py",
    "hw/c.d.PY",
    "hw/c.d_20260309T090000.py",
    "hw/ed.ipynb",
    "hw/ed.py",
    "hw/notes.txt",
  );
  await fc.assert(
    fc.property(fc.shuffledSubarray(submitted, { minLength: submitted.length }), (shuffled) => {
      expect(findHandIns(shuffled, "hw")).toMatchObject([
        { username: "a_b", files: [{ path: "hw.py", was: "hw/a_b_20260302T090000.py" }] },
        { username: "c.d", files: [{ path: "hw.py", was: "hw/c.d.PY" }] },
        { username: "ed", files: [{ path: "hw.ipynb" }, { path: "hw.py" }] },
      ]);
    }),
  );
});

test("a student with work in both layouts has one hand-in", () => {
  expect(findHandIns(files("ana/hw/mine.py", "hw/ana.py"), "hw")).toMatchObject([
    { username: "ana", files: [{ path: "mine.py" }] },
  ]);
});

test.each([
  "2026-07-03 09:41:07.123456 UTC",
  " 2026-07-03 09:41:07\r\n",
  "2026-07-03T09:41:07Z",
  "2026-07-03 15:11:07+05:30",
  "2026-07-03 06:41:07.5 -03",
  "2026-07-03 02:41:07.948203 America/Los_Angeles",
])("reads the timestamp %j", (text) => {
  expect(readTimestamp(text)).toEqual(new Date("2026-07-03T09:41:07Z"));
});

test.each([
  "",
  "03/07/2026 09:41:07",
  "2026-07-03 09:41:07 BST",
  "2026-07-03 09:41:07 Mars/Olympus",
  "2026-02-30 09:41:07 UTC",
  "2026-07-03 25:41:07 UTC",
])("does not guess at the timestamp %j", (text) => {
  expect(readTimestamp(text)).toBeUndefined();
});
