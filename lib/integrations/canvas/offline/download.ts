import { baseName, folderOf } from "@/lib/text/paths";
import { isNamedAfter, type Reading, readingsOf } from "./names";

type File = { path: string };

/** Students' names, by their ids in Canvas. */
export type KnownUsers = ReadonlyMap<string, string>;

export type CanvasHandIn<F> = {
  label: string;
  files: F[];
  /** Null when grading is anonymous, or the name can be read as two students'. */
  userId: string | null;
  /** Canvas's stand-in for a student whom it does not name. */
  anonymousName?: string;
  /** Named after somebody other than the user, as a group's work is. */
  isGroups: boolean;
  isLate: boolean;
  /** Ids only grow, so this tells a later hand-in from an earlier one. */
  lastFileId: string | null;
};

function bestReading(path: string, known: KnownUsers): (Reading & { isSure: boolean }) | undefined {
  const readings = readingsOf(path);
  const ofKnown = readings.filter(({ userId }) => known.has(userId ?? ""));
  const own = ofKnown.find((each) => isNamedAfter(each, known.get(each.userId ?? "") ?? ""));
  const [first] = readings;
  const best = own ?? (first?.userId === null ? first : ofKnown[0]) ?? first;
  return best && { ...best, isSure: Boolean(own) || ofKnown.length < 2 };
}

/** People put numbers in file names too, but not a different long one in each. */
export function isCanvasDownload(files: File[], known: KnownUsers): boolean {
  const read = files.flatMap(({ path }) => bestReading(path, known) ?? []);
  const fileIds = read.flatMap(({ fileId }) => fileId ?? []);
  if (read.length * 2 <= files.length || new Set(fileIds).size < fileIds.length) return false;
  if (read.some(({ userId }) => userId === null || known.has(userId))) return true;
  return read.length === files.length && fileIds.length > 0 && fileIds.every((id) => id.length > 4);
}

const unnumbered = (name: string) => name.replace(/-\d{1,3}(\.[^.]{1,20})?$/, "$1");
const numberOf = (name: string) => /-(\d{1,3})(\.[^.]{1,20})?$/.exec(name)?.[1];

/**
 * Canvas adds `-1` to a name that the student has used before. It is taken off a notebook of the
 * assignment's, and off the files that have the same number, unless they are one of a series.
 */
function asUploaded(names: string[], notebookNames: string[]): string[] {
  const isNotebook = (name: string) => notebookNames.includes(name);
  const numbers = names
    .filter((name) => !isNotebook(name) && isNotebook(unnumbered(name)))
    .map(numberOf);
  const alike = Map.groupBy(names, unnumbered);
  return names.map((name) => {
    const isAlone = alike.get(unnumbered(name))?.length === 1;
    return isAlone && !isNotebook(name) && numbers.includes(numberOf(name))
      ? unnumbered(name)
      : name;
  });
}

/** Each student's or group's files under their own names, and the files that are not Canvas's. */
export function splitDownload<F extends File>(
  files: F[],
  known: KnownUsers,
  notebookNames: string[],
): { handIns: CanvasHandIn<F>[]; others: F[] } {
  const read = files.map((file) => ({ file, reading: bestReading(file.path, known) }));
  const named = read.flatMap(({ file, reading }) => (reading ? [{ ...reading, file }] : []));
  const hasFolders = new Set(named.map(({ file }) => folderOf(file.path))).size > 1;
  const groups = Map.groupBy(
    named,
    ({ file, prefix }) => (hasFolders ? folderOf(file.path) : "") + prefix,
  );
  const handIns = [...groups].flatMap(([label, theirs]): CanvasHandIn<F>[] => {
    const [first] = theirs;
    if (!first) return [];
    const alike = Map.groupBy(theirs, ({ fileName }) => fileName);
    const names = theirs.map(({ fileId, fileName }) =>
      alike.get(fileName)?.length === 1 ? fileName : `${fileId}_${fileName}`,
    );
    const paths = asUploaded(names, notebookNames.map(baseName));
    const fileIds = theirs.flatMap(({ fileId }) => (fileId ? BigInt(fileId) : []));
    const person = known.get(first.userId ?? "");
    return [
      {
        ...{ label, isLate: first.isLate },
        files: theirs.map(({ file }, index) => ({ ...file, path: paths[index] ?? file.path })),
        userId: theirs.some(({ isSure }) => isSure) ? first.userId : null,
        ...(first.userId === null && { anonymousName: first.name }),
        isGroups: person !== undefined && !isNamedAfter(first, person),
        lastFileId: fileIds.sort((a, b) => Number(b - a))[0]?.toString() ?? null,
      },
    ];
  });
  return { handIns, others: read.flatMap(({ file, reading }) => (reading ? [] : file)) };
}
