import * as fc from "fast-check";
import { expect, test } from "vitest";
import { isCanvasDownload, splitDownload } from "./download";

const KNOWN = new Map([
  ["501", "Amara Okafor"],
  ["502", "Zoë O'Brien-Núñez"],
  ["503", "Li_Wei Chen"],
  ["504", "Sam Taylor"],
]);

const filesOf = (...names: string[]) => names.map((name) => ({ path: `submissions/${name}` }));
const split = (names: string[], known = KNOWN) =>
  splitDownload(filesOf(...names), known, ["lab.ipynb", "part-1.ipynb"]).handIns.map((each) => ({
    ...each,
    files: each.files.map(({ path }) => path),
  }));

test.each([
  ["obriennúñezzoë_LATE_502_90020_lab.ipynb", { userId: "502", isLate: true, isGroups: false }],
  ["chenli_wei_503_90007_lab_1_2026_x (2).py", { userId: "503", files: ["lab_1_2026_x (2).py"] }],
  ["taylorsam_504_90015_lab-1.ipynb", { files: ["lab.ipynb"], lastFileId: "90015" }],
  ["taylorsam_504_90015_part-1.ipynb", { files: ["part-1.ipynb"] }],
  ["taylorsam_504_90015_part-1-2.ipynb", { files: ["part-1.ipynb"] }],
  ["taylorsam_504_text.html", { userId: "504", files: ["text.html"], lastFileId: null }],
  ["taylorsam_LATE_504_link.html", { userId: "504", files: ["link.html"], isLate: true }],
  ["7_504_90118_lab.ipynb", { userId: "504", isGroups: true }],
  ["team_2_503_90114_lab.ipynb", { userId: "503", isGroups: true, files: ["lab.ipynb"] }],
  ["team_501_503_90114_lab.ipynb", { userId: null }],
  ["okaforamara_501_502_1_lab.ipynb", { userId: "501", files: ["1_lab.ipynb"] }],
  ["LATE_anon_Qm7Zp_90215_lab.ipynb", { userId: null, anonymousName: "anon_Qm7Zp", isLate: true }],
  ["anon_12345_90210_501_7_lab.ipynb", { userId: null, files: ["501_7_lab.ipynb"] }],
])("%s is read as %j", (name, expected) => {
  expect(isCanvasDownload(filesOf(name), KNOWN)).toBe(true);
  expect(split([name])).toMatchObject([expected]);
});

test("a re-upload's number comes off its data too, but not off a series, and no file is lost", () => {
  const names = ["lab-1.ipynb", "tides-1.csv", "run-1.csv", "run-2.csv", "a.txt", "a.txt"];
  expect(split(names.map((name, index) => `taylorsam_504_9${index}_${name}`))).toMatchObject([
    { files: ["lab.ipynb", "tides.csv", "run-1.csv", "run-2.csv", "94_a.txt", "95_a.txt"] },
  ]);
});

test.each([
  [["ada_2026_01_hw.ipynb"]],
  [["hw_1_2_ada.ipynb", "hw_1_3_bo.ipynb"]],
  [["ada_7001_20260310_hw.ipynb", "bo_7002_20260310_hw.ipynb"]],
  [["ada/hw.ipynb", "ada/run_501_12345_x.csv"]],
  [[`${"1_".repeat(100_000)}x`]],
  [[]],
])("people's own names are not Canvas's, case %#", (names) => {
  expect(isCanvasDownload(filesOf(...names), KNOWN)).toBe(false);
});

test("a student's work is theirs, whatever its file is called", async () => {
  const piece = fc.constantFrom("501", "503", "_", "_", "LATE", "anon", "text.html", "é", " ", "7");
  const name = fc.array(piece, { minLength: 1, maxLength: 9 }).map((pieces) => pieces.join(""));
  await fc.assert(
    fc.property(name, fc.boolean(), (file, isLate) => {
      expect(split([`chenli_wei_${isLate ? "LATE_" : ""}503_504_${file}`])).toMatchObject([
        { userId: "503", isLate, isGroups: false, files: [file] },
      ]);
    }),
  );
});
