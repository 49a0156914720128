import { UserError } from "@/lib/errors";
import { notebookFormatOf, readNotebook } from "@/lib/notebook/file";
import { hasMarkdownName } from "@/lib/notebook/quiz";
import type { NamedBytes, Notebook } from "@/lib/notebook/types";
import { baseName, byPath, folderOf, inside } from "@/lib/text/paths";
import { isIncluded, isOverwritable } from "./nbgrader/file-rules";
import { type NamedNotebook, type Recognition, recogniseNotebooks } from "./recognise";
import type { Source, SourceNotebook } from "./source";
import type { RebuiltNotebook, Repair } from "./types";

export type SubmissionRepair = Repair & { notebook?: string };

export type RebuiltSubmission = {
  /** The source's notebooks that were found among the student's files. */
  notebooks: { source: SourceNotebook; rebuilt: RebuiltNotebook }[];
  /** What the notebooks find beside them when they run. */
  files: NamedBytes[];
  repairs: SubmissionRepair[];
  /** Set when work may be there that could not be read, so that a person must look. */
  unreadable?: string;
};

/** A Markdown file is work only where the source is a quiz. */
export function readSubmittedNotebooks(files: NamedBytes[], source: NamedNotebook[] = []) {
  const isQuiz = source.some(({ notebook }) => notebook.format === "quiz");
  const notebooks: NamedNotebook[] = [];
  const faults: string[] = [];
  for (const file of files.toSorted(byPath)) {
    try {
      const format = isQuiz && hasMarkdownName(file.path) ? "quiz" : notebookFormatOf(file);
      if (format) notebooks.push({ path: file.path, notebook: readNotebook(file, format) });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(error.message);
    }
  }
  return { notebooks, faults };
}

function noNotebookMessage(source: Source, files: NamedBytes[]): string {
  const kinds = { ipynb: "Jupyter notebook", marimo: "marimo notebook", quiz: "Markdown copy" };
  const kind = kinds[source.notebooks[0]?.notebook.format ?? "ipynb"];
  const names = files.slice(0, 5).map((file) => file.path);
  return `No ${kind} of this assignment was handed in, only: ${names.join(", ")}.`;
}

/** Why none of the files can be graded, judged without rebuilding them. */
export function whyUnreadable(source: Source, files: NamedBytes[]): string | undefined {
  const { notebooks, faults } = readSubmittedNotebooks(files, source.notebooks);
  const formats = new Set(source.notebooks.map(({ notebook }) => notebook.format));
  if (notebooks.some(({ notebook }) => formats.has(notebook.format))) return undefined;
  return faults.join(" ") || noNotebookMessage(source, files);
}

function recognitionRepairs(path: string, found: Recognition | undefined): Repair[] {
  if (!found) return [{ kind: "missing", message: `${path} was not handed in.` }];
  const name = baseName(found.file.path);
  if (!found.resembles) {
    const message = `${name} was graded as ${path}, but holds little of its text. It may be the wrong notebook.`;
    return [{ kind: "renamed", message }];
  }
  return name === path ? [] : [{ kind: "renamed", message: `${name} was recognised as ${path}.` }];
}

/** The instructor's files, less those of which the student's own version counts. */
function filesGiven({ support, settings }: Source, own: NamedBytes[]): NamedBytes[] {
  // The release's copy stands in for one that was not handed in. One that was withheld does not.
  const givesWay = (path: string) =>
    !isIncluded(path, settings) || own.some((file) => file.path === path);
  return support.filter(({ path }) => !(isOverwritable(path, settings) && givesWay(path)));
}

/** The student's own files, with the instructor's in place of any of the same name. */
function filesBeside(source: Source, given: NamedBytes[], own: NamedBytes[]): NamedBytes[] {
  const clash = (a: string, b: string) => a === b || a.startsWith(`${b}/`) || b.startsWith(`${a}/`);
  const reserved = [...given, ...source.notebooks].map(({ path }) => path);
  const kept = own.filter((file) => !reserved.some((path) => clash(path, file.path)));
  return [...kept, ...given];
}

function replacedFileRepairs(source: Source, given: NamedBytes[], own: NamedBytes[]): Repair[] {
  const theirs = new Map(own.map(({ path, bytes }) => [path, bytes]));
  return given.flatMap(({ path, bytes }): Repair[] => {
    const isAbsent = isOverwritable(path, source.settings);
    if (!isAbsent && Buffer.compare(bytes, theirs.get(path) ?? bytes) === 0) return [];
    const what = isAbsent ? "was not handed in" : "was changed";
    return [{ kind: "file", message: `${path} ${what}, so the source's was used.` }];
  });
}

function rebuildOne(original: SourceNotebook, submitted: Notebook, earlier: SourceNotebook[]) {
  const { dialect, notebook } = original;
  const alike = earlier.flatMap((each) => (each.dialect === dialect ? each.notebook : []));
  return dialect.rebuild(
    notebook,
    dialect.withoutOldTests?.(notebook, submitted, alike) ?? submitted,
  );
}

/** `earlier` are notebooks of the versions whose release the student may have had. */
export function rebuildSubmission(
  source: Source,
  files: NamedBytes[],
  earlier: SourceNotebook[] = [],
): RebuiltSubmission {
  const { notebooks: submitted, faults } = readSubmittedNotebooks(files, source.notebooks);
  const releases = source.notebooks.map(({ path, notebook, dialect }) => ({
    path,
    notebook: dialect.release(notebook, ""),
  }));
  // Beside a damaged file, a blank or unrelated notebook must not earn a zero in its place.
  const found = new Map(
    [...recogniseNotebooks(releases, submitted)].filter(
      ([, { resembles, workedOn }]) => faults.length === 0 || (resembles && workedOn),
    ),
  );
  const [first] = found.values();
  if (!first) {
    const unreadable = faults.join(" ") || noNotebookMessage(source, files);
    return { notebooks: [], files: [], repairs: [], unreadable };
  }

  const notebooks: RebuiltSubmission["notebooks"] = [];
  const repairs: SubmissionRepair[] = [];
  for (const original of source.notebooks) {
    const match = found.get(original.path);
    const rebuilt = match && rebuildOne(original, match.file.notebook, earlier);
    if (rebuilt) notebooks.push({ source: original, rebuilt });
    const made = [...recognitionRepairs(original.path, match), ...(rebuilt?.repairs ?? [])];
    repairs.push(...made.map((repair) => ({ ...repair, notebook: original.path })));
  }

  const graded = new Set([...found.values()].map(({ file }) => file.path));
  const ungraded = submitted.filter(({ path }) => !graded.has(path));
  const own = inside(
    files.filter(({ path }) => !graded.has(path)),
    folderOf(first.file.path),
  );
  const isSupport = (path: string) =>
    source.support.some((file) => `/${path}`.endsWith(`/${file.path}`));
  for (const { path } of ungraded.filter(({ path }) => !isSupport(path))) {
    repairs.push({ kind: "file", message: `${path} was handed in too, and was not graded.` });
  }
  repairs.push(...faults.map((message): Repair => ({ kind: "file", message })));
  const given = filesGiven(source, own);
  repairs.push(...replacedFileRepairs(source, given, own));

  const somethingMissing = notebooks.length < source.notebooks.length;
  return {
    notebooks,
    files: filesBeside(source, given, own),
    repairs,
    unreadable: somethingMissing && faults.length > 0 ? faults.join(" ") : undefined,
  };
}
