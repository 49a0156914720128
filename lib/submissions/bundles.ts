import { UserError } from "@/lib/errors";
import { findHandIns, topFolders } from "@/lib/integrations/course-folder";
import { isMoodlePath, matchDownload } from "@/lib/integrations/moodle/submissions";
import type { Worksheet } from "@/lib/integrations/moodle/worksheet";
import type { StoredFile } from "@/lib/storage/files";
import { commonFolder, folderOf, inside, stemOf } from "@/lib/text/paths";

/** One student's or team's files, before it is known whose they are. */
export type Bundle = {
  /** The folder's or file's name, unique in the import. */
  label: string;
  files: StoredFile[];
  /** What it is called after, which may be a student's username, address, number or name. */
  owner?: string;
  moodle?: { participants: number[]; group: string | null; groupId: number | null };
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

/** A folder around the whole class is taken off, but not one student's own. */
function unwrap(files: StoredFile[], notebookNames: string[]): StoredFile[] {
  const folder = commonFolder(files);
  const isOneStudents =
    files.length === 1 || inside(files, folder).some(({ path }) => notebookNames.includes(path));
  return inside(files, isOneStudents ? folderOf(folder.slice(0, -1)) : folder);
}

function byFolderOrFile(files: StoredFile[]): Bundle[] {
  const folders = [...topFolders(files)].map(([owner, theirs]) => ({
    label: `${owner}/`,
    owner,
    files: theirs,
  }));
  const loose = files
    .filter(({ path }) => !path.includes("/"))
    .map((file) => ({ label: file.path, owner: stemOf(file.path), files: [file] }));
  return [...folders, ...loose];
}

/** Splits a Moodle download, a `submitted` folder, or a folder or file for each student. */
export function splitIntoBundles(
  files: StoredFile[],
  assignment: { name: string; notebookNames: string[] },
  worksheet: Worksheet | undefined,
): Bundle[] {
  if (files.some(({ path }) => isMoodlePath(path))) return fromMoodle(files, worksheet);
  const [submitted] = files.flatMap(({ path }) => /^(.*?\/)??submitted\//.exec(path)?.[0] ?? []);
  const handIns = submitted ? findHandIns(inside(files, submitted), assignment.name) : [];
  if (handIns.length > 0) {
    return handIns.map(({ username, files }) => ({ label: username, owner: username, files }));
  }
  if (submitted && files.some(({ path }) => /(^|\/)timestamp\.txt$/.test(path))) {
    throw new UserError(`${submitted} holds no work for an assignment named ${assignment.name}.`);
  }
  return byFolderOrFile(unwrap(files, assignment.notebookNames));
}
