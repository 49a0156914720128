import { createReadStream } from "node:fs";
import { listAssignments } from "@/lib/assignments/list-assignments";
import { createCourse } from "@/lib/courses/create-course";
import { importFolder } from "@/lib/courses/import-folder";
import { listCourses } from "@/lib/courses/list-courses";
import { UserError } from "@/lib/errors";
import type { StoredFile } from "@/lib/storage/files";
import { putBlob } from "@/lib/storage/store";
import { localTimeZone } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { type CourseDir, type DiskFile, openCourseDir } from "./course-dir";
import type { CourseOptions } from "./options";
import { printProblems, printProgress } from "./output";
import type { Session } from "./session";

export type Selected = { courseId: string; assignmentId: string };

type Options = CourseOptions & { timeout?: number };

/** `--course` alone means the stored course, whatever the current folder holds. */
export const chosenCourseDir = async ({ course, courseDir }: CourseOptions) =>
  course && !courseDir ? undefined : openCourseDir(courseDir ?? ".");

const storeFile = async ({ path, location }: DiskFile): Promise<StoredFile> => ({
  path,
  ...(await putBlob(createReadStream(location))),
});

async function storeAll(files: DiskFile[], signal: AbortSignal): Promise<StoredFile[]> {
  const stored: StoredFile[] = [];
  for (const file of files) {
    signal.throwIfAborted();
    stored.push(await storeFile(file));
  }
  return stored;
}

async function readAssignment(dir: CourseDir, name: string, signal: AbortSignal) {
  const handIns = [];
  for (const { username, files, timestamp } of await dir.handInsOf(name)) {
    const stored = await storeAll(files, signal);
    handIns.push({ username, files: stored, timestamp: timestamp && (await storeFile(timestamp)) });
  }
  return { name, files: await storeAll(await dir.sourceOf(name), signal), handIns };
}

async function importAssignment(
  { actor, signal }: Session,
  courseId: string,
  dir: CourseDir,
  name: string,
  cellSeconds?: number,
) {
  for (const warning of dir.warnings) printProgress(`warning: ${warning}`);
  const assignments = [await readAssignment(dir, name, signal)];
  const reports = await importFolder(actor, {
    courseId,
    assignments,
    origin: "folder",
    cellSeconds,
  });
  for (const { outcome, problems, submissions, dropped } of reports) {
    if (outcome === "refused") {
      printProblems(problems);
      throw new UserError(`The source of ${name} has errors, so nothing was imported.`);
    }
    const { imported, unchanged } = submissions;
    const source = outcome.replace("_", " ");
    printProgress(
      `${name}: source ${source}; ${plural(imported, "submission")} imported, ${unchanged} unchanged.`,
    );
    for (const id of dropped)
      printProgress(`warning: question ${id} is gone, so its marks no longer count.`);
  }
}

const listed = (names: string[]): string =>
  names.length > 0 ? ` There is: ${names.join(", ")}.` : "";

/** Finds the assignment that a command names, importing it from the course folder if it is there. */
export async function selectAssignment(
  session: Session,
  name: string,
  options: Options,
): Promise<Selected> {
  const { actor } = session;
  const dir = await chosenCourseDir(options);
  const code = options.course ?? dir?.code ?? "";
  const courses = await listCourses(actor);
  let courseId = courses.find((course) => course.code === code)?.id;
  if (dir?.assignments.includes(name)) {
    const details = { code, title: dir.title ?? code, timeZone: localTimeZone() };
    courseId ??= (await createCourse(actor, details)).courseId;
    await importAssignment(session, courseId, dir, name, options.timeout);
  }
  const stored = courseId ? await listAssignments(actor, courseId) : [];
  const assignment = stored.find((candidate) => candidate.name === name);
  if (courseId && assignment) return { courseId, assignmentId: assignment.id };
  if (dir) {
    const hint =
      listed(dir.assignments) || " Give --course-dir DIR, or --course CODE for a stored course.";
    throw new UserError(
      `There is no assignment "${name}" in ${dir.sourceDir}.${hint}`,
      "not_found",
    );
  }
  const message = courseId
    ? `The course ${code} has no assignment "${name}".${listed(stored.map((other) => other.name))}`
    : `There is no course "${code}".${listed(courses.map((other) => other.code))}`;
  throw new UserError(message, "not_found");
}
