import { expect, test } from "vitest";
import { splitIntoBundles } from "./bundles";

function split(...paths: string[]) {
  const files = paths.map((path) => ({ path, hash: path, size: 1 }));
  const bundles = splitIntoBundles(files, { name: "hw", notebookNames: ["hw.ipynb"] }, undefined);
  return bundles.map(({ owner, files }) => `${owner}: ${files.map(({ path }) => path).join(" ")}`);
}

test.each([
  [
    "a folder each",
    ["all/kofi/hw.ipynb", "all/kofi/d/h.csv", "all/mei/x.ipynb"],
    ["kofi: d/h.csv hw.ipynb", "mei: x.ipynb"],
  ],
  [
    "a file each",
    ["all/kofi.ipynb", "all/mei.s.ipynb"],
    ["kofi: kofi.ipynb", "mei.s: mei.s.ipynb"],
  ],
  ["two files of one name", ["kofi.html", "kofi.ipynb"], ["kofi: kofi.html kofi.ipynb"]],
  ["one student's folder", ["all/kofi/hw.ipynb", "all/kofi/h.csv"], ["kofi: h.csv hw.ipynb"]],
  [
    "the release among the folders",
    ["all/hw.ipynb", "all/kofi/hw.ipynb"],
    ["kofi: hw.ipynb", "hw: hw.ipynb"],
  ],
  [
    "nbgrader's layout",
    [
      "c/submitted/kofi/hw/hw.ipynb",
      "c/submitted/kofi/hw/timestamp.txt",
      "c/submitted/mei/hw2/hw.ipynb",
      "c/source/hw/hw.ipynb",
    ],
    ["kofi: hw.ipynb"],
  ],
  [
    "mograder's layout",
    ["submitted/hw/kofi.py", "submitted/hw/kofi_20260301T101500.py"],
    ["kofi: hw.py"],
  ],
  [
    "a student's own folder that is laid out as nbgrader's",
    [
      "all/kofi/submitted/mei/hw/hw.ipynb",
      "all/kofi/submitted/mei/hw/timestamp.txt",
      "all/mei/hw.ipynb",
    ],
    ["kofi: submitted/mei/hw/hw.ipynb submitted/mei/hw/timestamp.txt", "mei: hw.ipynb"],
  ],
  ["nothing", [], []],
])("%s", (_, paths, expected) => expect(split(...paths)).toEqual(expected));

test("Moodle's zip needs its worksheet, and a course folder needs this assignment", () => {
  expect(() => split("Kofi_1_assignsubmission_file/hw.ipynb")).toThrow("grading worksheet");
  expect(() => split("submitted/kofi/hw2/timestamp.txt")).toThrow(
    "no work for an assignment named hw",
  );
});
