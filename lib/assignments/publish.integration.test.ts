import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { versions } from "@/db/schema";
import { downloadRelease } from "@/lib/hand-in/releases";
import { reviewFiles } from "@/lib/hand-in/review-files";
import { startWorker } from "@/lib/jobs/worker";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { loadFiles } from "@/lib/storage/files";
import { assignmentIn, newAssignment, newCourse } from "@/testing/course";
import { ESSAY_SOURCE } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { studentIn } from "@/testing/hand-in";
import { answerCell, lines, notebookOf, solution, testCell } from "@/testing/nbgrader";
import { setPublished } from "./publish";

withDatabase();

const courseWith = (check: string) => ({
  "course/autotests.yml": lines(
    "python3:",
    "  dispatch: type({{snippet}})",
    "  normalize: str({{snippet}})",
    `  check: assert {{snippet}} == """{{value}}""", """{{message}}"""`,
    "  templates:",
    "    default: [{test: '{{snippet}}', fail: 'Wrong'}]",
  ),
  "course/source/hw/hw.ipynb": writeIpynb(
    notebookOf([answerCell("x", solution("x = 6 * 7")), testCell("x-test", 1, check)]),
  ),
});

test("students keep the last release until a version with AUTOTEST lines has run", async () => {
  const course = await newCourse();
  await course.drop(courseWith("assert x > 0"));
  const hw = await assignmentIn(course, "hw");
  await setPublished(hw.instructor, { assignmentId: hw.assignmentId, published: true });
  const ada = studentIn(hw, await hw.join("Ada Okafor"));
  async function download(): Promise<string> {
    const [file] = await loadFiles((await downloadRelease(ada.actor, ada.whose)).files);
    return Buffer.from(file.bytes).toString();
  }
  await course.drop(courseWith("### AUTOTEST x"));
  const first = await download();
  expect(first).toContain("assert x > 0");

  const stopWorker = await startWorker(1);
  await hw.settle().finally(stopWorker);
  expect((await ada.page()).news).toEqual([{ kind: "release" }]);
  expect(await download()).toContain("assert str(x) ==");
  const { concerns } = await reviewFiles(ada.actor, await ada.park({ "hw.ipynb": first }));
  expect(concerns).toMatchObject([{ kind: "untouched" }]);
});

test("a source that its run showed to be broken is not published", async () => {
  const { instructor, assignmentId } = await newAssignment(ESSAY_SOURCE);
  const problems = [{ severity: "error" as const, message: "It fails its own test." }];
  await db().update(versions).set({ problems }).where(eq(versions.assignmentId, assignmentId));
  await expect(setPublished(instructor, { assignmentId, published: true })).rejects.toThrow(
    /must be fixed first.*fails its own test/,
  );
});
