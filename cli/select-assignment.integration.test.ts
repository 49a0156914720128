import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { eq } from "drizzle-orm";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { versions } from "@/db/schema";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { listCourses } from "@/lib/courses/list-courses";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { scratchFolder, writeTree } from "@/testing/cli";
import { newCourse } from "@/testing/course";
import { ESSAY } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { lines, manualCell, notebookOf, prose } from "@/testing/nbgrader";
import { openCourseDir } from "./course-dir";
import { locateAssignment, selectAssignment } from "./select-assignment";

withDatabase();
const scratch = scratchFolder();

let said = "";
beforeEach(() => {
  said = "";
  vi.spyOn(console, "error").mockImplementation((text) => {
    said += `${text}\n`;
  });
});
afterEach(() => vi.restoreAllMocks());

const HEADER = writeIpynb(notebookOf([manualCell(prose("pledge", "I did."), 1)]));
const WITH_HEADER = 'c.IncludeHeaderFooter.header = "source/header.ipynb"';

/** A folder that has been imported under its name, with no configuration. */
async function importedFolder(parent: string) {
  const course = await newCourse();
  const all = await listCourses(course.instructor);
  const { code } = only(all.filter(({ id }) => id === course.courseId));
  const courseDir = join(scratch, parent, code);
  writeTree(courseDir, { "source/hw/hw.ipynb": writeIpynb(ESSAY), "source/header.ipynb": HEADER });
  const session = { actor: course.instructor, signal: new AbortController().signal };
  async function select(config: string, chosen?: string) {
    writeTree(courseDir, { "nbgrader_config.py": config });
    return selectAssignment(session, await locateAssignment("hw", { courseDir, course: chosen }));
  }
  const first = await select("");
  const source = async () => (await getPipeline(course.instructor, first.assignmentId)).source;
  return { ...course, first, select, source };
}

test("a folder keeps the course that it had before expressions were read, and is told what changes", async () => {
  const { first, select } = await importedFolder("a");
  const config = lines('c.CourseDirectory.course_id = "geo" + "26"', WITH_HEADER);
  expect((await select(config)).courseId).not.toBe(first.courseId);

  const isFirst = eq(versions.assignmentId, first.assignmentId);
  await db()
    .update(versions)
    .set({ reading: { byFormat: true } })
    .where(isFirst);
  expect(await select(config)).toEqual(first);
  expect(said).toContain("give --course geo26");
  expect(said).toMatch(/version 1's \(header\), so automatic .* out of 11, and was out of 10/);
  expect(await select(config)).toEqual(first);
  expect((await select(config, "geo26")).courseId).not.toBe(first.courseId);
});

test("a folder's newly applied settings do not undo a later upload", async () => {
  const { drop, select, source } = await importedFolder("b");
  await drop({
    "hw.ipynb": writeIpynb({ ...ESSAY, cells: [...ESSAY.cells, prose("p", "Fixed")] }),
  });
  await select(lines(WITH_HEADER, "c.ClearSolutions.begin_solution_delimeter = unknown"));
  expect(await source()).toMatchObject({ version: 2, problems: [{ file: "hw.ipynb" }] });
  expect(said).toContain("Version 2 is newer than the folder");
});

test.each([
  ["../other.ipynb", false],
  [join(scratch, "other.ipynb"), false],
  ["link.ipynb", false],
  ["up/other.ipynb", false],
  ["../course-2/header.ipynb", false],
  ["own.ipynb", true],
  [join(scratch, "course", "source", "header.ipynb"), true],
])("a header is read only from within the course (%#)", async (path, isRead) => {
  const root = join(scratch, "course");
  const isNew = !existsSync(root);
  writeTree(scratch, {
    ...{ "other.ipynb": HEADER, "course-2/header.ipynb": HEADER },
    ...{ "course/source/header.ipynb": HEADER, "course/source/hw/hw.ipynb": writeIpynb(ESSAY) },
    "course/nbgrader_config.py": `c.IncludeHeaderFooter.header = "${path}"`,
  });
  const links = { "link.ipynb": "../other.ipynb", up: "..", "own.ipynb": "source/header.ipynb" };
  if (isNew) for (const [name, to] of Object.entries(links)) symlinkSync(to, join(root, name));
  const hw = only((await openCourseDir(root)).assignments);
  const gathered = await hw.readCourseFiles(await hw.listSource());
  expect(gathered.some((file) => file.path === ".course/header.ipynb")).toBe(isRead);
});
