import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace, writeTree } from "@/testing/cli";
import { RIGHT_SUMS, SUMS_SOURCE, sumsWith } from "@/testing/cli-course";
import { fakeMoodle } from "@/testing/moodle";
import { person } from "@/testing/moodle-class";

const { folder, markbook } = workspace();
writeTree(folder, { "source/sums/sums.ipynb": SUMS_SOURCE, "source/b/b.ipynb": SUMS_SOURCE });

test("a class goes from Moodle's downloads to its gradebook", async () => {
  const moodle = fakeMoodle({
    people: [
      person("Ana Brandt", { files: { "mine.ipynb": RIGHT_SUMS } }),
      person("Bo Castell", { files: { "sums.ipynb": sumsWith("return 4") } }),
      person("Cy Dunmore", { files: { "sums.pdf": "%PDF-1.7" } }),
      person("Di Ekwall", { files: undefined }),
    ],
  });
  writeTree(folder, {
    "grades.csv": moodle.downloadWorksheet(),
    "all.zip": moodle.downloadSubmissions(),
  });
  const downloads = ["--moodle-csv", "grades.csv", "--moodle-zip", "all.zip"];
  const graded = await markbook("autograde", "sums", "--json", ...downloads);
  expect(graded.code).toBe(0);
  expect(JSON.parse(graded.stdout).submissions).toMatchObject([
    { student: "ana@example.edu", total: 2.5 },
    { student: "bo@example.edu", total: 0.5 },
    { student: "cy@example.edu", total: null, status: "unreadable" },
  ]);
  const again = await markbook("autograde", "sums", "--json", ...downloads);
  expect(again.stdout).toBe(graded.stdout);
  expect(again.stderr).toContain("Moodle: 3 unchanged.");

  const exported = await markbook("moodle", "export", "sums", "-o", "up");
  expect(exported.code).toBe(0);
  expect(exported.stdout).toMatch(/Cy Dunmore.*Unreadable/);
  moodle.uploadWorksheet(readFileSync(join(folder, "up/sums.csv")));
  const zip = readFileSync(join(folder, "up/sums-feedback.zip"));
  expect(await moodle.uploadFeedback(zip)).toEqual({ ignored: [] });
  expect(moodle.gradebook().map(({ grade, files }) => [grade, Object.keys(files).length])).toEqual([
    [100, 1],
    [20, 1],
    [null, 0],
    [null, 0],
  ]);
});

test("a broken zip imports nothing, not even the worksheet beside it", async () => {
  const moodle = fakeMoodle({ people: [person("Ana Brandt")] });
  writeTree(folder, {
    "b.csv": moodle.downloadWorksheet(),
    "cut.zip": moodle.downloadSubmissions().subarray(0, 60),
  });
  const graded = await markbook(
    "autograde",
    "b",
    "--moodle-csv",
    "b.csv",
    "--moodle-zip",
    "cut.zip",
  );
  expect(graded).toMatchObject({ code: 1, stdout: "" });
  expect(graded.stderr).toMatch(/^error: cut\.zip is damaged/m);
  const exported = await markbook("moodle", "export", "b", "-o", "none");
  expect(exported).toMatchObject({ code: 1, stdout: "" });
  expect(exported.stderr).toContain("Import Moodle's grading worksheet");
});
