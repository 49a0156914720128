import { byPath, folderOf, inside } from "@/lib/text/paths";
import { CONFIG_FILES } from "./course-config";

type File = { path: string };

export type HandIn<F> = { username: string; files: F[]; timestamp?: F };

const topName = ({ path }: File): string => path.slice(0, path.indexOf("/"));

/** Dot files are the author's own business (`.env`, `.venv`), and are never part of the work. */
export const isHidden = (path: string): boolean => /(^|\/)\./.test(path);

/** Each folder at the top, with the files in it. */
export function topFolders<F extends File>(files: F[]): Map<string, F[]> {
  const nested = files.filter(({ path }) => path.includes("/")).toSorted(byPath);
  const groups = [...Map.groupBy(nested, topName)];
  return new Map(groups.map(([name, members]) => [name, inside(members, `${name}/`)]));
}

/** The folder that holds an nbgrader or mograder course, if these files include one. */
export function findCourseRoot(files: File[]): string | undefined {
  const configured = files
    .filter(({ path }) => CONFIG_FILES.includes(path.slice(folderOf(path).length)))
    .map(({ path }) => folderOf(path));
  const conventional = files.flatMap(
    ({ path }) => /^(.*?\/)??source\/[^/]+\/[^/]+\.(?:ipynb|py)$/i.exec(path)?.slice(1, 2) ?? [],
  );
  return [...configured, ...conventional.map((root) => root ?? "")].sort(
    (a, b) => a.length - b.length,
  )[0];
}

/** nbgrader keeps `submitted/STUDENT/ASSIGNMENT/…`, with a `timestamp.txt`. */
function nbgraderHandIns<F extends File>(submitted: F[], assignment: string): HandIn<F>[] {
  return [...topFolders(submitted)].map(([username, theirs]) => {
    const files = inside(theirs, `${assignment}/`);
    const timestamp = files.find(({ path }) => path === "timestamp.txt");
    return { username, timestamp, files: files.filter((file) => file !== timestamp) };
  });
}

/** mograder keeps `submitted/ASSIGNMENT/STUDENT.py`, and earlier ones as `STUDENT_TIME.py`. */
function mograderHandIns<F extends File>(submitted: F[], assignment: string): HandIn<F>[] {
  const copies = inside(submitted, `${assignment}/`).flatMap((file) => {
    const [, username, time = "now", ending] =
      /^([^/]+?)(?:_(\d{8}T\d{6}))?\.(py|ipynb)$/.exec(file.path) ?? [];
    return username ? [{ username, time, file: { ...file, path: `${assignment}.${ending}` } }] : [];
  });
  const oldestFirst = copies.toSorted((a, b) => (a.time < b.time ? -1 : 1));
  const newest = new Map(oldestFirst.map(({ username, file }) => [username, file]));
  return [...newest].map(([username, file]) => ({ username, files: [file] }));
}

/** One assignment's work among the files of a `submitted` folder, in either tool's layout. */
export function findHandIns<F extends File>(submitted: F[], assignment: string): HandIn<F>[] {
  return [...nbgraderHandIns(submitted, assignment), ...mograderHandIns(submitted, assignment)]
    .filter(({ files }) => files.length > 0)
    .toSorted((a, b) => a.username.localeCompare(b.username, "en"));
}

/** nbgrader writes `2026-03-03 09:41:07.123456 UTC`. Any other zone is not guessed at. */
export function readTimestamp(text: string): Date | undefined {
  const match = /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d:\d\d)(\.\d+)?\s*(UTC|GMT|Z)?$/.exec(text.trim());
  const instant = match && new Date(`${match[1]}T${match[2]}Z`);
  return instant && !Number.isNaN(instant.getTime()) ? instant : undefined;
}
