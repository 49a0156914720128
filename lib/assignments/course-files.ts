import { COURSE_FILES, isCourseFile } from "@/lib/dialects/course-files";
import { digestOf, type StoredFile } from "@/lib/storage/files";

export const isUnapplied = ({ path }: StoredFile): boolean => path === COURSE_FILES.unapplied;

/** Files that came without their course keep the settings, header and so on of the version before. */
export function withCourseFiles(files: StoredFile[], before: StoredFile[] = []): StoredFile[] {
  const former = before.filter(isCourseFile);
  if (former.length === 0) return files.filter((file) => !isUnapplied(file) || file.size > 0);
  if (files.length === 0 || files.some(isUnapplied)) return files;
  return [...files, ...former.filter(({ path }) => !files.some((file) => file.path === path))];
}

/** A version's digest. Settings that are not applied change nothing, so they make no new version. */
export const sourceDigest = (files: StoredFile[]): string =>
  digestOf(files.filter((file) => !isUnapplied(file)));
