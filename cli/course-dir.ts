import { existsSync, realpathSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, join, resolve, sep } from "node:path";
import { warning } from "@/lib/dialects/problems";
import { hasErrorCode, messageOf, UserError } from "@/lib/errors";
import { CONFIG_FILES, readCourseConfig } from "@/lib/integrations/course-config";
import { findHandIns, isMograderCopy } from "@/lib/integrations/course-folder";
import { readFetchTimes } from "@/lib/integrations/mograder-config";
import { gatherCourseFiles } from "@/lib/integrations/nbgrader-config/gather";
import { refuseOversized } from "@/lib/submissions/open-files";
import { FETCH_TIMES_FILE } from "@/lib/text/paths";
import { type DiskFile, foldersIn, listAuthorsFiles, listStudentsFiles } from "./disk-files";
import { printFailure, printProblems, printWarning } from "./output";

/** One student's file permissions must neither stop the class nor cost that student marks. */
export async function unlessForbidden<T>(student: string, read: () => Promise<T[]>): Promise<T[]> {
  try {
    return await read();
  } catch (error) {
    if (!hasErrorCode(error, "EACCES")) throw error;
    printFailure(`The work of ${student} was not imported. ${messageOf(error)}`);
    return [];
  }
}

const under = (folder: string, files: DiskFile[]): DiskFile[] =>
  files.map((file) => ({ ...file, path: `${folder}/${file.path}` }));

async function nbgraderFiles(own: Buffer, assignment: string): Promise<DiskFile[]> {
  const folder = (await foldersIn(own)).find(({ name }) => name === assignment);
  if (!folder) return [];
  const files = await listStudentsFiles(folder.location, own);
  if (files.every(({ path }) => path === "timestamp.txt")) {
    printWarning(`${folder.location} holds no work.`);
  }
  return under(assignment, files);
}

async function mograderFiles(folder: Buffer): Promise<DiskFile[]> {
  const files = await listStudentsFiles(folder, folder);
  for (const { location } of files.filter(({ path }) => !isMograderCopy(path))) {
    printWarning(`${location} is not named STUDENT.py or STUDENT.ipynb, and was left out.`);
  }
  return files;
}

async function listHandIns(submitted: string, assignment: string) {
  const files: DiskFile[][] = [];
  for (const { name, location } of await foldersIn(Buffer.from(submitted))) {
    const theirs = await unlessForbidden(name, () => nbgraderFiles(location, assignment));
    const isMograders = name === assignment && theirs.length === 0;
    files.push(under(name, isMograders ? await mograderFiles(location) : theirs));
  }
  const path = join(submitted, assignment, FETCH_TIMES_FILE);
  const times = await readIfThere(path, [submitted]);
  const fetched = times && readFetchTimes(path, times);
  return findHandIns(files.flat(), assignment, fetched);
}

const isWithin = (folder: string, location: string): boolean =>
  existsSync(folder) && realpathSync(location).startsWith(join(realpathSync(folder), sep));

/** The course may be someone else's, so neither a path nor a link may lead out of `homes`. */
async function readIfThere(location: string, homes: string[]): Promise<Uint8Array | undefined> {
  const found = [location, location.normalize("NFD")].find(existsSync);
  if (!found || !statSync(found).isFile()) return undefined;
  if (!homes.some((home) => isWithin(home, found))) {
    printProblems([warning(`${found} leads outside the course, and was left out.`)]);
    return undefined;
  }
  refuseOversized([statSync(found)], location);
  return readFile(found);
}

export type CourseDir = Awaited<ReturnType<typeof openCourseDir>>;

/** An nbgrader or mograder folder, which is only ever read. Its names are given in NFC. */
export async function openCourseDir(path: string) {
  const root = resolve(path);
  if (!existsSync(root) || !statSync(root).isDirectory()) {
    throw new UserError(`There is no folder ${root}.`, "not_found");
  }
  const configFiles = CONFIG_FILES.filter((name) => existsSync(join(root, name))).map(
    async (name) => ({ path: name, bytes: await readFile(join(root, name)) }),
  );
  const config = readCourseConfig(await Promise.all(configFiles), (folder) =>
    existsSync(resolve(root, folder)),
  );
  const sourceDir = resolve(root, config.source);
  const submittedDir = resolve(root, config.submitted);
  const folders = await foldersIn(Buffer.from(sourceDir));
  // A folder is the whole course, so one with no configuration has the standard settings.
  const nbgrader = config.nbgrader ?? { settings: {}, unapplied: [] };
  const read = ({ location }: DiskFile) => readFile(location);
  const readFromCourse = (inner: string) => readIfThere(resolve(root, inner), [root, sourceDir]);
  const assignments = folders.map(({ name, location }) => ({
    name,
    listSource: () => listAuthorsFiles(location),
    rules: config.rulesFor(name),
    timeLimit: config.nbgrader?.cellSeconds,
    /** What the source's `files` need from the course around them. */
    readCourseFiles: (files: DiskFile[]) =>
      gatherCourseFiles(nbgrader, { name, files, read, readFromCourse }),
    listHandIns: () => listHandIns(submittedDir, name),
  }));
  const { code = basename(root), plainCode = basename(root), title, warnings, remark } = config;
  return { code, plainCode, title, warnings, remark, sourceDir, submittedDir, assignments };
}
