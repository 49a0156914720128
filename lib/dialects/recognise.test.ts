import { expect, test } from "vitest";
import { code, notebookOf } from "@/testing/nbgrader";
import { recogniseNotebooks } from "./recognise";

const named = (files: Record<string, string[]>) =>
  Object.entries(files).map(([path, lines]) => ({
    path,
    notebook: notebookOf(lines.map((line) => code(line, line))),
  }));

const HEADER = ["course", "rules", "imports", "honour code"];
const ONE = [...HEADER, "mean?", "stub a", "peak?", "stub b"];
const TWO = [...HEADER, "speed?", "stub c", "depth?"];
const done = (lines: string[], stubs = /stub/) =>
  lines.map((line) => line.replace(stubs, "answer"));

test.each<[string, Record<string, string[]>, (string | undefined)[]]>([
  ["renamed", { y: done(TWO), x: done(ONE) }, ["x", "y"]],
  ["swapped", { one: done(TWO), two: done(ONE) }, ["two", "one"]],
  ["beside an untouched copy", { one: ONE, mine: done(ONE), two: TWO }, ["mine", "two"]],
  ["beside a draft", { draft: done(ONE), "work/ONE": done(ONE) }, ["work/ONE", undefined]],
  ["twice, both renamed", { a: done(ONE, /stub a/), b: done(ONE) }, ["b", undefined]],
  [
    "with part of the other pasted in",
    { a: [...done(TWO), "mean?", "peak?"], b: done(ONE) },
    ["b", "a"],
  ],
  ["rewritten under its own name", { two: ["all new"] }, [undefined, "two"]],
  ["rewritten and renamed", { one: done(ONE), mine: ["all new"] }, ["one", "mine"]],
])("notebooks are found when %s", (_, files, expected) => {
  const found = recogniseNotebooks(named({ one: ONE, two: TWO }), named(files));
  expect(["one", "two"].map((path) => found.get(path)?.file.path)).toEqual(expected);
});
