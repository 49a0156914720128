import { byPath, folderOf, inside } from "@/lib/text/paths";
import { fromWallClock, isTimeZone } from "@/lib/text/time";
import { CONFIG_FILES } from "./course-config";
import { withDistinctPaths } from "./zip/paths";

type File = { path: string; size?: number };

export type HandIn<F> = { username: string; files: F[]; timestamp?: F; submittedAt?: Date };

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

const MOGRADER_COPY = /^([^/]+?)(?:_(\d{8}T\d{6}))?\.(py|ipynb)$/i;

export const isMograderCopy = (path: string): boolean => MOGRADER_COPY.test(path);

/** mograder's server names each copy after its time in UTC. */
const timeOfCopy = (time: string) =>
  readTimestamp(time.replace(/(....)(..)(..)T(..)(..)/, "$1-$2-$3T$4:$5:"));

/** mograder keeps `submitted/ASSIGNMENT/STUDENT.py`, and earlier ones as `STUDENT_TIME.py`. */
function mograderHandIns<F extends File>(
  submitted: F[],
  assignment: string,
  fetched?: Map<string, Date>,
): HandIn<F>[] {
  const copies = inside(submitted.toSorted(byPath), `${assignment}/`).flatMap((file) => {
    const [, username, time = "now", ending = ""] = MOGRADER_COPY.exec(file.path) ?? [];
    const path = `${assignment}.${ending.toLowerCase()}`;
    return username ? [{ username, time, file: { ...file, path } }] : [];
  });
  return [...Map.groupBy(copies, ({ username }) => username)].map(([username, theirs]) => {
    const newest = theirs
      .map(({ time }) => time)
      .sort()
      .at(-1);
    const current = theirs.filter(({ time }) => time === newest).map(({ file }) => file);
    // `STUDENT.py` is a link to the last copy, unless somebody has replaced it.
    const copy = theirs.findLast(({ time }) => time !== "now");
    const isThatCopy = copy && current.some(({ size }) => size === copy.file.size);
    const submittedAt = fetched?.get(username) ?? (isThatCopy ? timeOfCopy(copy.time) : undefined);
    return { username, files: withDistinctPaths(current), submittedAt };
  });
}

/** One assignment's work among the files of a `submitted` folder, in either tool's layout. */
export function findHandIns<F extends File>(
  submitted: F[],
  assignment: string,
  fetched?: Map<string, Date>,
): HandIn<F>[] {
  const found = [
    ...mograderHandIns(submitted, assignment, fetched),
    ...nbgraderHandIns(submitted, assignment),
  ];
  // With two for one student, each import would take the other for a new attempt.
  const oneEach = new Map(
    found.filter(({ files }) => files.length > 0).map((handIn) => [handIn.username, handIn]),
  );
  return [...oneEach.values()].sort((a, b) => a.username.localeCompare(b.username, "en"));
}

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d:\d\d)(?:\.\d+)?\s*(\S*)$/;

function zoneNamed(name: string): string | undefined {
  if (/^(UTC|GMT|Z|)$/i.test(name)) return "UTC";
  return /^[+-]|\//.test(name) && isTimeZone(name) ? name : undefined;
}

/** nbgrader writes `2026-03-03 09:41:07.123456 UTC`. A zone such as `BST` is not guessed at. */
export function readTimestamp(text: string): Date | undefined {
  const [, date, time, zoneName = ""] = TIMESTAMP.exec(text.trim()) ?? [];
  const clock = new Date(`${date}T${time}Z`);
  const zone = zoneNamed(zoneName);
  // `Date` would take 30 February for a day in March.
  if (!zone || !clock.toJSON()?.startsWith(`${date}T${time}`)) return undefined;
  return new Date(fromWallClock(`${date}T${time}`, zone).getTime() + clock.getUTCSeconds() * 1000);
}
