import { posix } from "node:path";
import type { FolderAssignment } from "@/lib/courses/import-folder";
import { CONFIG_FILE, templatesName } from "@/lib/dialects/nbgrader/settings";
import { gatherCourseFiles } from "@/lib/integrations/nbgrader-config/gather";
import type { NbgraderConfig } from "@/lib/integrations/nbgrader-config/read";
import { type StoredFile, storeFiles } from "@/lib/storage/files";
import { readBlob } from "@/lib/storage/store";
import { refuseOversized } from "@/lib/submissions/open-files";

/** The files from the top of a course down, and what its nbgrader_config.py says. */
export type DroppedCourse = { files: StoredFile[]; config?: NbgraderConfig };

/** A path may be one on the author's server, or its file may have been dropped without its folder. */
function findIn({ files }: DroppedCourse, written: string): StoredFile | undefined {
  const wanted = `/${posix.normalize(written.replaceAll("\\", "/"))}`;
  return files
    .filter(({ path }) => wanted.endsWith(`/${path}`))
    .sort((a, b) => b.path.length - a.path.length)[0];
}

/** The paths of the files that are the course's, when they are dropped among one assignment's. */
export function coursePaths(course: DroppedCourse): string[] {
  if (!course.config) return [];
  const { settings } = course.config;
  const named = [CONFIG_FILE, settings.header, settings.footer, templatesName(settings)];
  return named.flatMap((path) => (path && findIn(course, path)?.path) || []);
}

async function read(file: StoredFile): Promise<Uint8Array> {
  refuseOversized([file], file.path);
  return readBlob(file.hash);
}

/** The assignment with what it needs from its course. */
export async function withItsCourse(
  assignment: FolderAssignment,
  course: DroppedCourse,
): Promise<FolderAssignment> {
  const { name, files } = assignment;
  refuseOversized(files, `The source of ${name}`);
  async function readFromCourse(path: string) {
    const file = findIn(course, path);
    return file && read(file);
  }
  const gathered = await gatherCourseFiles(course.config, { name, files, read, readFromCourse });
  const timeLimit = course.config?.cellSeconds;
  return { ...assignment, timeLimit, files: [...files, ...(await storeFiles(gathered))] };
}
