import { UserError } from "@/lib/errors";
import { notebookFormatOf, readNotebook, writeNotebook } from "@/lib/notebook/file";
import { notebookLanguage } from "@/lib/notebook/ipynb";
import type { NotebookRun } from "@/lib/notebook/run";
import type { NamedBytes, Notebook } from "@/lib/notebook/types";
import { compareHeadings } from "@/lib/points/compare";
import { decodeText } from "@/lib/text/decode";
import { byPath, folderOf } from "@/lib/text/paths";
import { isCourseFile } from "./course-files";
import { warnOfRivals } from "./detection";
import { jupygrader } from "./jupygrader";
import { holdsJupygraderSecrets } from "./jupygrader/file-secrets";
import { withoutLeftovers } from "./jupygrader/leftovers";
import { dialectById, dialectOf, dialectsFor } from "./list";
import { holdsCustomRegion } from "./nbgrader/custom-markers";
import { isIgnored, isIncluded } from "./nbgrader/file-rules";
import { asAuthored, type Prepared } from "./nbgrader/preparation";
import { type Course, courseIn, prepare } from "./nbgrader/prepare";
import { type Settings, templatesName } from "./nbgrader/settings";
import { isBlocking, type SourceProblem } from "./problems";
import { identifyQuestions, type Question } from "./questions";
import { encodingDoubts, findQuizzes, missingPictures, picturesOf } from "./quiz/files";
import type { Reading } from "./reading";
import type { Dialect, DialectId } from "./types";

export type SourceNotebook = {
  path: string;
  /** With what its course adds to it, so not always as in its file. */
  notebook: Prepared;
  dialect: Dialect;
  language: string;
};

/** An instructor's files, sorted into what is graded and what students get unchanged. */
export type Source = {
  notebooks: SourceNotebook[];
  support: NamedBytes[];
  problems: SourceProblem[];
  /** From the course's nbgrader_config.py. */
  settings?: Settings;
};

const SECRET_MARKER = /BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)|"nbgrader":\s*\{/;
const LARGEST_DECODED_FILE = 20 * 2 ** 20;

/** Decoding a large data file is slow, and the markers are ASCII. */
export function holdsSecrets(
  bytes: Uint8Array,
  { byFormat }: Reading = {},
  settings: Settings = {},
): boolean {
  const text =
    bytes.length <= LARGEST_DECODED_FILE
      ? decodeText(bytes).text
      : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  if (SECRET_MARKER.test(text) || holdsCustomRegion(text, settings)) return true;
  // A version from before jupygrader was read keeps the files that its runs have had.
  return !byFormat && holdsJupygraderSecrets(text);
}

/** By notebook. A notebook that was renamed or added goes by the others. */
type Settled = Map<string, DialectId>;

function dialectFor(path: string, notebook: Notebook, reading: Reading, settled: Settled): Dialect {
  if (reading.byFormat) return dialectById(notebook.format === "marimo" ? "mograder" : "nbgrader");
  const id = reading.dialects?.[path] ?? reading.chosen?.[path];
  return id ? dialectById(id) : dialectOf(notebook, settled.get(path) ?? [...settled.values()][0]);
}

/** Notes any markup of other dialects, and gives a dialect that does not release its secrets. */
function amidRivals(
  source: Source,
  { path, notebook, dialect }: Omit<SourceNotebook, "language">,
  reading: Reading,
) {
  if (reading.byFormat) return dialect;
  if (reading.chosen?.[path] !== dialect.id) {
    const warnings = warnOfRivals(dialectsFor(notebook.format), notebook, dialect);
    source.problems.push(...warnings.map((problem) => ({ ...problem, file: path })));
  }
  return dialect !== jupygrader && jupygrader.detect(notebook)
    ? withoutLeftovers(dialect)
    : dialect;
}

function sortFile(
  source: Source,
  file: NamedBytes,
  reading: Reading,
  settled: Settled,
  course: Course,
): void {
  const { path } = file;
  const { settings } = course;
  if (isIgnored(path, settings) || (path === templatesName(settings) && !reading.byFormat)) return;
  const isTopNotebook = folderOf(path) === "" && /\.(ipynb|py)$/i.test(path);
  const format = isTopNotebook ? notebookFormatOf(file) : undefined;
  if (format) {
    const notebook = prepare(readNotebook(file, format), path, course, reading);
    const taken = dialectFor(path, notebook, reading, settled);
    const dialect = amidRivals(source, { path, notebook, dialect: taken }, reading);
    source.notebooks.push({ path, notebook, dialect, language: notebookLanguage(notebook) });
  } else if (holdsSecrets(file.bytes, reading, settings)) {
    const message =
      "This file has solution markup but is not one of the assignment's notebooks, so it is left out of the release and of every run.";
    source.problems.push({ severity: "warning", file: path, message });
  } else {
    source.support.push(file);
  }
}

function readQuizSource(file: NamedBytes, quizzes: NamedBytes[], beside: NamedBytes[]): Source {
  const refused = (message: string): Source => ({
    ...{ notebooks: [], support: [] },
    problems: [{ severity: "error", message }],
  });
  if (quizzes.length > 1) {
    const names = quizzes.map(({ path }) => path).join(", ");
    return refused(`Each quiz is an assignment of its own. Give one of these at a time: ${names}.`);
  }
  try {
    const [{ path }, notebook] = [file, readNotebook(file, "quiz")];
    return {
      notebooks: [{ path, notebook, dialect: dialectById("quiz"), language: "markdown" }],
      support: picturesOf(notebook, beside),
      problems: [...encodingDoubts(file), ...missingPictures(notebook, beside)].map((problem) => ({
        ...problem,
        file: path,
      })),
    };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return refused(error.message);
  }
}

export function readSource(
  files: NamedBytes[],
  reading: Reading = {},
  settled: Settled = new Map(),
): Source {
  const course = courseIn(files);
  const { settings, problems } = course;
  const source: Source = { notebooks: [], support: [], problems: [...problems], settings };
  for (const file of files.filter((each) => !isCourseFile(each)).toSorted(byPath)) {
    try {
      sortFile(source, file, reading, settled, course);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      source.problems.push({ severity: "error", message: error.message });
    }
  }
  if (source.notebooks.length === 0 && !source.problems.some(isBlocking)) {
    const quizzes = reading.byFormat ? [] : findQuizzes(files);
    if (quizzes[0]) return readQuizSource(quizzes[0], quizzes, source.support);
    const message =
      "There is no notebook here. An assignment needs a Jupyter .ipynb or a marimo .py file in its top folder, or else a quiz as .md.";
    source.problems.push({ severity: "error", message });
  }
  return source;
}

/** The reading to store with a source, which gives the same dialects ever after. */
export const pinned = ({ notebooks }: Source, reading: Reading): Reading => ({
  ...reading,
  dialects: Object.fromEntries(notebooks.map(({ path, dialect }) => [path, dialect.id])),
});

export type SourceInspection = {
  questions: Question[];
  problems: SourceProblem[];
  allOrNothing: boolean;
};

/** `known` are the questions of the version before, whose ids are kept. */
export function inspectSource(
  source: Source,
  known: Question[],
  runs?: Map<string, NotebookRun>,
): SourceInspection {
  const inspections = source.notebooks.map((each) => {
    const { path, notebook, dialect } = each;
    const inspection = dialect.inspect(notebook, runs?.get(path));
    const problems = [
      ...inspection.problems,
      ...compareHeadings(each, inspection.questions).problems,
    ];
    return { ...inspection, path, problems: asAuthored(notebook, path, problems) };
  });
  const questions = inspections.flatMap(({ path, questions }) =>
    questions.map((question) => ({ ...question, notebook: path })),
  );
  const problems = inspections.flatMap(({ problems }) => problems);
  return {
    questions: identifyQuestions(questions, known),
    problems: [...source.problems, ...problems],
    allOrNothing: inspections.some((inspection) => inspection.allOrNothing),
  };
}

export const releaseSource = (source: Source, assignmentName: string): NamedBytes[] => [
  ...source.notebooks.map(({ path, notebook, dialect }) => ({
    path,
    bytes: writeNotebook(dialect.release(notebook, assignmentName)),
  })),
  ...source.support.filter(({ path }) => isIncluded(path, source.settings)),
];

/** Whether the source must be run before it can be released. */
export const awaitsExpansion = ({ notebooks }: Source): boolean =>
  notebooks.some(({ notebook }) => notebook.preparation?.pending);
