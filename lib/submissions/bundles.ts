import { UserError } from "@/lib/errors";
import {
  type CanvasHandIn,
  isCanvasDownload,
  type KnownUsers,
  splitDownload,
} from "@/lib/integrations/canvas/offline/download";
import { findHandIns, topFolders } from "@/lib/integrations/course-folder";
import {
  isMoodlePath,
  type MoodleBundle,
  matchDownload,
} from "@/lib/integrations/moodle/submissions";
import type { Worksheet } from "@/lib/integrations/moodle/worksheet";
import type { StoredFile } from "@/lib/storage/files";
import { baseName, commonFolder, folderOf, inside, stemOf } from "@/lib/text/paths";

/** One student's or team's files, before it is known whose they are. */
export type Bundle = {
  /** The folder's or file's name, unique in the import. */
  label: string;
  files: StoredFile[];
  /** What it is called after, which may be a student's username, address, number or name. */
  owner?: string;
  moodle?: Pick<MoodleBundle<StoredFile>, "number" | "participants" | "group" | "groupId">;
  canvas?: Omit<CanvasHandIn<StoredFile>, "label" | "files">;
  /** nbgrader's record of when it was handed in. */
  timestamp?: StoredFile;
  problem?: string;
};

function fromMoodle(files: StoredFile[], worksheet: Worksheet | undefined): Bundle[] {
  if (!worksheet) {
    throw new UserError(
      "This is a Moodle download, so add its grading worksheet too: that says who each folder belongs to. In Moodle, turn on Feedback types → Offline grading worksheet, then choose Download grading worksheet.",
    );
  }
  return matchDownload(files, worksheet).map(({ folder, files, problem, ...moodle }) => ({
    label: folder,
    files,
    moodle,
    problem: problem ?? undefined,
  }));
}

function whyUnknown({ userId, anonymousName }: NonNullable<Bundle["canvas"]>): string {
  if (anonymousName) {
    return "Canvas hides whose this is. Download it again once the names are shown, or connect the course to Canvas and fetch it.";
  }
  return userId
    ? `Nobody here is known as Canvas's user ${userId}. Add the course's gradebook, from Grades → Export in Canvas.`
    : "This name holds the ids of two students.";
}

function fromCanvas(files: StoredFile[], known: KnownUsers, notebookNames: string[]): Bundle[] {
  const { handIns, others } = splitDownload(files, known, notebookNames);
  return [
    ...handIns.map(({ label, files, ...canvas }) => ({
      ...{ label, files, canvas, owner: canvas.anonymousName, problem: whyUnknown(canvas) },
    })),
    ...byFolderOrFile(inside(others, commonFolder(files))),
  ];
}

/** A folder around the whole class is taken off, but not one student's own. */
function unwrap(files: StoredFile[], notebookNames: string[]): StoredFile[] {
  const folder = commonFolder(files);
  const copies = inside(files, folder).filter(({ path }) => notebookNames.includes(baseName(path)));
  const isOneStudents =
    files.length === 1 || (copies.length > 0 && copies.every(({ path }) => !path.includes("/")));
  return inside(files, isOneStudents ? folderOf(folder.slice(0, -1)) : folder);
}

function byFolderOrFile(files: StoredFile[]): Bundle[] {
  const folders = [...topFolders(files)].map(([owner, theirs]) => ({
    label: `${owner}/`,
    owner,
    files: theirs,
  }));
  // `ada.html` goes with `ada.ipynb`, rather than taking its place.
  const byStem = Map.groupBy(
    files.filter(({ path }) => !path.includes("/")),
    ({ path }) => stemOf(path),
  );
  const loose = [...byStem].map(([owner, theirs]) => ({
    label: theirs.map(({ path }) => path).join(", "),
    owner,
    files: theirs,
  }));
  return [...folders, ...loose];
}

/** One with other work outside its course's folder is a student's own, and its times are theirs. */
function findSubmitted(files: StoredFile[]): string | undefined {
  const found = files.flatMap(({ path }) => /^(.*?\/)??submitted\//.exec(path)?.[0] ?? []);
  const work = files.filter(({ path }) => /\.(ipynb|py|zip)$/i.test(path));
  const courseFolder = (submitted: string) => folderOf(submitted.slice(0, -1));
  return [...new Set(found)].find((submitted) =>
    work.every(({ path }) => path.startsWith(courseFolder(submitted))),
  );
}

/** Splits a Moodle or Canvas download, a `submitted` folder, or a folder or file for each student. */
export function splitIntoBundles(
  files: StoredFile[],
  assignment: { name: string; notebookNames: string[] },
  worksheet: Worksheet | undefined,
  canvasUsers: KnownUsers = new Map(),
): Bundle[] {
  if (files.some(({ path }) => isMoodlePath(path))) return fromMoodle(files, worksheet);
  const submitted = findSubmitted(files);
  const handIns = submitted ? findHandIns(inside(files, submitted), assignment.name) : [];
  if (handIns.length > 0) {
    return handIns.map(({ username, ...rest }) => ({ label: username, owner: username, ...rest }));
  }
  if (submitted && files.some(({ path }) => /(^|\/)timestamp\.txt$/.test(path))) {
    throw new UserError(`${submitted} holds no work for an assignment named ${assignment.name}.`);
  }
  if (isCanvasDownload(files, canvasUsers))
    return fromCanvas(files, canvasUsers, assignment.notebookNames);
  return byFolderOrFile(unwrap(files, assignment.notebookNames));
}
