import { existsSync } from "node:fs";
import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { UserError } from "@/lib/errors";
import { CONFIG_FILES, readCourseConfig } from "@/lib/integrations/course-config";
import { findHandIns, isHidden } from "@/lib/integrations/course-folder";
import { isDebris } from "@/lib/integrations/zip/paths";
import { printProgress } from "./output";

/** A file on disk, with its path inside the folder that was listed. */
export type DiskFile = { path: string; location: string; size: number };

/** A link in students' work could point at the solutions, so it counts only within its folder. */
async function mayFollow(link: string, links: "any" | "local"): Promise<boolean> {
  if (!existsSync(link)) return false;
  return links === "any" || dirname(await realpath(link)) === (await realpath(dirname(link)));
}

async function listFiles(folder: string, prefix: string, links: "any" | "local") {
  if (!existsSync(folder) || !(await stat(folder)).isDirectory()) return [];
  const files: DiskFile[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = prefix + entry.name.normalize("NFC");
    const location = join(folder, entry.name);
    if (isHidden(entry.name) || isDebris(path)) continue;
    if (entry.isSymbolicLink() && !(await mayFollow(location, links))) {
      printProgress(`warning: ${location} is a link that leads elsewhere, and was left out.`);
      continue;
    }
    const found = await stat(location);
    if (found.isFile()) files.push({ path, location, size: found.size });
    if (found.isDirectory()) files.push(...(await listFiles(location, `${path}/`, links)));
  }
  return files;
}

async function foldersIn(folder: string): Promise<string[]> {
  if (!existsSync(folder)) return [];
  const entries = await readdir(folder, { withFileTypes: true });
  return entries
    .filter((entry) => !entry.isFile() && !isHidden(entry.name))
    .map(({ name }) => name);
}

async function listHandIns(submitted: string, assignment: string) {
  const theirs = (await foldersIn(submitted)).map((student) => `${student}/${assignment}`);
  const files: DiskFile[] = [];
  for (const folder of [...theirs, assignment]) {
    files.push(
      ...(await listFiles(join(submitted, folder), `${folder.normalize("NFC")}/`, "local")),
    );
  }
  return findHandIns(files, assignment.normalize("NFC"));
}

export type CourseDir = Awaited<ReturnType<typeof openCourseDir>>;

/** An nbgrader or mograder folder, which is only ever read. */
export async function openCourseDir(path: string) {
  const root = resolve(path);
  if (!existsSync(root)) throw new UserError(`There is no folder ${root}.`, "not_found");
  const configFiles = CONFIG_FILES.filter((name) => existsSync(join(root, name))).map(
    async (name) => ({ path: name, bytes: await readFile(join(root, name)) }),
  );
  const config = readCourseConfig(await Promise.all(configFiles));
  const sourceDir = resolve(root, config.source);
  return {
    code: config.code ?? basename(root),
    title: config.title,
    warnings: config.warnings,
    sourceDir,
    assignments: await foldersIn(sourceDir),
    sourceOf: (assignment: string) => listFiles(join(sourceDir, assignment), "", "any"),
    handInsOf: (assignment: string) => listHandIns(resolve(root, config.submitted), assignment),
  };
}
