import { posix } from "node:path";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "@/lib/errors";
import { isDebris, pathProblem, safePath, withDistinctPaths } from "./paths";

test.each([
  ["./a//b/./c.py", "a/b/c.py"],
  ["a\\b\\c.py", "a/b/c.py"],
  ["cafe\u0301.py", "café.py"],
  ["a..b/...", "a..b/..."],
  ["line\nbreak", "line_break"],
])("%j is normalised", (path, expected) => expect(safePath(path)).toBe(expected));

test.each([
  "",
  ".",
  "../a",
  "a/../b",
  "a\\..\\b",
  "/a",
  "\\\\host\\a",
  "C:a",
  "./c:/a",
  "a\0",
  "a".repeat(1025),
])("unsafe path %# is refused", (path) => expect(() => safePath(path)).toThrow(UserError));

test("an accepted path stays in its folder and is already normal", async () => {
  const pieces = fc.array(fc.constantFrom("..", ".", "/", "\\", "a", "C:", " ", "e\u0301"));
  await fc.assert(
    fc.property(pieces, (parts) => {
      fc.pre(pathProblem(parts.join("")) === null);
      const path = safePath(parts.join(""));
      expect(posix.resolve("/root", path)).toBe(`/root/${path}`);
      expect(safePath(path)).toBe(path);
    }),
  );
});

test("debris is known at any depth, and lookalikes are kept", () => {
  const debris = [
    "__MACOSX/a",
    "a/._b",
    "a/.DS_Store",
    "THUMBS.DB",
    "a\\.git\\HEAD",
    "__marimo__/s",
  ];
  const work = [".gitignore", "a/_b.py", "__init__.py", "my.git/a"];
  expect([...debris, ...work].filter(isDebris)).toEqual(debris);
});

test("a repeated name never takes another file's", () => {
  const files = ["a.py", "a.py", "a (2).py", "a.py"].map((path) => ({ path }));
  const paths = withDistinctPaths(files).map((file) => file.path);
  expect(paths).toEqual(["a.py", "a (3).py", "a (2).py", "a (4).py"]);
});

test("a file gives way to a folder of the same name", () => {
  expect(withDistinctPaths([{ path: "a/data" }, { path: "a/data/x.csv" }])).toEqual([
    { path: "a/data (2)" },
    { path: "a/data/x.csv" },
  ]);
});
