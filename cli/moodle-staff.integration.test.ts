import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readTree, workspace, writeTree } from "@/testing/cli";
import { RIGHT_SUMS, SUMS_SOURCE, sumsWith } from "@/testing/cli-course";
import { startMoodle } from "@/testing/lms/moodle";
import { zipOf } from "@/testing/zip";

const { folder, markbook } = workspace();
const moodle = await startMoodle();
afterAll(() => moodle.close());

const DUE = new Date("2026-03-02T12:00:00Z");
const LATE = new Date("2026-03-03T09:00:07Z");
const WRONG_SUMS = sumsWith("return 4");

const ana = moodle.enrol({ name: "Ana Brandt", email: "ana@example.edu" });
const bo = moodle.enrol({ name: "Bo Castell" });
const cy = moodle.enrol({ name: "Cy Dunmore", email: "cy@example.edu" });

writeTree(folder, {
  "source/sums/sums.ipynb": SUMS_SOURCE,
  "mograder.toml": `
    [moodle]
    url = "${moodle.url}"
    course_id = ${moodle.courseId}
    [penalties]
    enabled = true
    per_day = 50
    [[assignments]]
    name = "sums"
    duedate = ${DUE.getTime() / 1000}`,
});

const staff = (...args: string[]) => markbook("moodle", ...args, "--token", moodle.token);

test("work is fetched, autograded and posted, on a site that gives no usernames", async () => {
  const id = moodle.addAssignment({ name: "Week 1: sums" });
  moodle.submit(id, ana, { "all.zip": zipOf({ "mine.ipynb": RIGHT_SUMS, "a.csv": "1" }) }, LATE);
  moodle.submit(id, bo, { "sums.ipynb": WRONG_SUMS }, DUE);
  moodle.submit(id, cy, { "sums.ipynb": RIGHT_SUMS }, DUE, "draft");
  const fetched = await staff("fetch-submissions", "sums");
  expect(fetched).toMatchObject({ code: 0, stdout: expect.stringContaining("Downloaded 2 ") });
  const { ".fetch_metadata.json": times, ...copies } = readTree(join(folder, "submitted/sums"));
  expect(copies).toEqual({ "ana@example.edu.ipynb": RIGHT_SUMS, [`user_${bo}.ipynb`]: WRONG_SUMS });
  expect(JSON.parse(times ?? "")["ana@example.edu"]).toBe(LATE.getTime() / 1000);

  // A copy that staff have mended is new work, and the others are not.
  writeTree(folder, { [`submitted/sums/user_${bo}.ipynb`]: sumsWith("return x + x") });
  const graded = await markbook("autograde", "sums", "--json");
  expect(graded.stderr).toContain("1 submission imported, 1 unchanged");
  expect(JSON.parse(graded.stdout).submissions).toMatchObject([
    { student: "ana@example.edu", penalty: 1.5, total: 1 },
    { student: `user_${bo}`, penalty: 0, total: 2.5 },
  ]);

  moodle.dropGrades(id, bo);
  const posted = await staff("upload-feedback", "sums");
  expect(posted.code).toBe(1);
  expect(posted.stdout).toMatch(/^user_\d+ +2.5 +- +100 +not arrived/m);
  expect(posted.stdout + posted.stderr).not.toContain(moodle.token);
  expect([ana, cy].map((user) => moodle.seenBy(id, user))).toMatchObject([
    { grade: 40, files: [{ name: "feedback.html" }] },
    { grade: null },
  ]);
});

test("without a source, work goes to a folder and marks come from a table", async () => {
  const id = moodle.addAssignment({ name: "Essay" });
  moodle.submit(id, ana, { "essay.py": "print(1)" }, DUE);
  expect((await staff("fetch-submissions", "essay", "-o", "out")).code).toBe(0);
  expect(readTree(join(folder, "out"))["ana@example.edu.py"]).toBe("print(1)");

  writeTree(folder, {
    "grades.csv": "student,mark,feedback\nana,71,Good\ncy,,",
    "feedback/essay/ana.html": "<p>Page</p>",
  });
  const upload = ["upload-feedback", "essay", "--grades-csv", "grades.csv"];
  const rehearsed = await staff(...upload, "--dry-run");
  expect([rehearsed.code, moodle.seenBy(id, ana).grade]).toEqual([0, null]);
  expect(rehearsed.stdout).toContain("Would upload 1 grade");
  expect((await staff(...upload)).code).toBe(0);
  expect(moodle.seenBy(id, ana)).toEqual({
    ...{ grade: 71, comments: ["Good"], files: [{ name: "feedback.html", text: "<p>Page</p>" }] },
  });
});
