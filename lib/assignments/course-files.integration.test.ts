import { expect, test } from "vitest";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { loadFiles } from "@/lib/storage/files";
import { getRenderedSubmission } from "@/lib/submissions/get-submission";
import { assignmentIn, newCourse, type TestCourse } from "@/testing/course";
import { answered, ESSAY } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import {
  answerCell,
  lines,
  notebookOf,
  prose,
  solution,
  testCell,
  write,
} from "@/testing/nbgrader";
import { getPipeline } from "./get-pipelines";
import { generateRelease, getAssignmentFiles } from "./release";

withDatabase();

const CONFIG = "nbgrader_config.py";
const HIDING = lines(
  'c.ClearHiddenTests.begin_test_delimeter = "HIDE"',
  'c.ClearHiddenTests.end_test_delimeter = "SHOW"',
);
const notebook = (visible: string) =>
  writeIpynb(
    notebookOf([
      answerCell("a", solution("x = 1")),
      testCell("t", 1, lines(visible, "# HIDE", "assert x == 1", "# SHOW")),
    ]),
  );

async function releaseIn(course: TestCourse) {
  const { instructor, assignmentId } = await assignmentIn(course, "hw");
  await generateRelease(instructor, assignmentId);
  const { files } = await getAssignmentFiles(instructor, assignmentId, "release");
  const loaded = await loadFiles(files);
  return Object.fromEntries(loaded.map(({ path, bytes }) => [path, Buffer.from(bytes).toString()]));
}

test("a notebook dropped with its configuration keeps it, until another is dropped", async () => {
  const course = await newCourse();
  const dropped = await course.drop({
    "hw.ipynb": notebook("assert x"),
    [CONFIG]: lines(HIDING, 'c.IncludeHeaderFooter.header = "/srv/course/source/header.ipynb"'),
    "header.ipynb": writeIpynb(notebookOf([prose("rules", "Work alone.")])),
  });
  expect(dropped).toMatchObject({ isCourse: false, assignments: [{ name: "hw", problems: [] }] });

  await course.drop({ "hw.ipynb": notebook("assert x > 0") });
  const release = await releaseIn(course);
  expect(release).toEqual({ "hw.ipynb": expect.stringMatching(/Work alone.*assert x > 0/s) });
  expect(release["hw.ipynb"]).not.toContain("x == 1");

  await course.drop({ "hw.ipynb": notebook("assert x > 0"), [CONFIG]: HIDING });
  expect((await releaseIn(course))["hw.ipynb"]).not.toMatch(/Work alone|x == 1/);
});

test("what is not applied is listed and kept up to date, and makes no new version", async () => {
  const course = await newCourse();
  const source = { "source/hw/hw.ipynb": notebook("assert x") };
  const drop = (config: string) => course.drop({ ...source, [CONFIG]: config });
  await course.drop(source);
  const { instructor, assignmentId } = await assignmentIn(course, "hw");
  const stored = async () => (await getPipeline(instructor, assignmentId)).source;

  const idle = lines('c.Exchange.root = "/srv"', "c.Execute.timeout = 90", "setup()");
  expect(await drop(idle)).toMatchObject({
    notes: [expect.stringMatching(/^nbgrader_config.py, line 3: This is not understood/)],
    remark: "Not needed from nbgrader_config.py: Exchange.root.",
    assignments: [
      { outcome: "unchanged", problems: [{ message: expect.stringContaining("keeps its 30 s") }] },
    ],
  });
  expect(await stored()).toMatchObject({ version: 1, problems: [{ file: CONFIG, line: 3 }] });
  await drop("");
  expect(await stored()).toMatchObject({ version: 1, problems: [] });

  const unreadable = await drop("if secret:\n  c.ClearHiddenTests.begin_test_delimeter = 'HIDE'");
  expect(unreadable.assignments).toMatchObject([
    { outcome: "refused", problems: [{ severity: "error", file: CONFIG, line: 2 }] },
  ]);
});

test("a student cannot have an ignored picture shown by naming it", async () => {
  const course = await newCourse();
  await course.enrol("Ada Byrne");
  await course.drop({
    "hw.ipynb": writeIpynb(ESSAY),
    "key.png": "secret",
    "map.png": "given",
    [CONFIG]: 'c.CourseDirectory.ignore = ["key*"]',
  });
  const hw = await assignmentIn(course, "hw");
  const answer = write("why", "![](key.png) ![](map.png)");
  await hw.handIn("Ada Byrne", { "hw.ipynb": answered(ESSAY, answer) });
  const shown = JSON.stringify(
    await getRenderedSubmission(hw.instructor, (await hw.workOf("Ada Byrne")).id),
  );
  expect([shown.includes(btoa("given")), shown.includes(btoa("secret"))]).toEqual([true, false]);
});
