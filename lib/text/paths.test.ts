import * as fc from "fast-check";
import { expect, test } from "vitest";
import { baseName, byPath, commonFolder, folderOf, inside, stemOf } from "./paths";

test.each([
  ["a.b/c.d.py", "a.b/", "c.d.py", "c.d"],
  ["a.b/c", "a.b/", "c", "c"],
  ["c.py", "", "c.py", "c"],
])("the parts of %s", (path, ...parts) => {
  expect([folderOf(path), baseName(path), stemOf(path)]).toEqual(parts);
});

test("the common folder holds every file, and no deeper one does", () => {
  const file = fc
    .array(fc.constantFrom("a", "ab", "b"), { minLength: 1, maxLength: 4 })
    .map((names) => ({ path: names.join("/") }));
  return fc.assert(
    fc.property(fc.array(file, { maxLength: 3 }), (files) => {
      const folder = commonFolder(files);
      const within = inside(files, folder);
      expect(within.map(({ path }) => ({ path: folder + path }))).toEqual(files);
      expect(folder).toMatch(/^$|\/$/);
      expect(commonFolder(within)).toBe("");
    }),
  );
});

test("numbers in names sort as numbers", () => {
  expect([{ path: "p10" }, { path: "p2" }].sort(byPath)).toEqual([{ path: "p2" }, { path: "p10" }]);
});
