import { cellsOfQuestion, sourceCellOf } from "@/lib/dialects/cell-of";
import { placed } from "@/lib/dialects/nbgrader/preparation";
import type { Question } from "@/lib/dialects/questions";
import type { Reading } from "@/lib/dialects/reading";
import { releaseSource, type SourceNotebook } from "@/lib/dialects/source";
import type { RebuiltNotebook, ScoringOptions } from "@/lib/dialects/types";
import { type Conditions, execute, requestFor } from "@/lib/jobs/execute";
import { runnableSource } from "@/lib/jobs/runnable-source";
import { formatPoints } from "@/lib/marks/arithmetic";
import { readNotebook } from "@/lib/notebook/file";
import type { NotebookRun } from "@/lib/notebook/run";
import type { NamedBytes } from "@/lib/notebook/types";
import { judgeRelease, type Surprise } from "./judge";

type Subject = ScoringOptions & {
  files: NamedBytes[];
  /** These two as the source's own run left them: it expands AUTOTEST lines and weighs checks. */
  reading?: Reading;
  questions: Question[];
};

type OnProgress = (done: number, total: number) => Promise<void>;

/** The release's own code, less the cells that are never run, in the roles that grading gives it. */
function asReleased({ dialect, notebook }: SourceNotebook, graded: RebuiltNotebook) {
  const released = dialect.release(notebook, "").cells;
  const code = graded.cells.filter(({ type }) => type === "code");
  const parts = Map.groupBy(code, ({ id }) => sourceCellOf(released, id));
  const cells = released.flatMap((cell) => {
    const [first] = parts.get(cell) ?? [];
    if (!first || cell.metadata.disabled) return [];
    // Grading leaves out magics that need a browser or the network, which a student has.
    const runs = first.role !== "test" && first.source === cell.source ? first.runs : undefined;
    return [{ ...cell, runs, role: first.role, secret: false }];
  });
  return { cells, repairs: [] };
}

const codeOf = ({ cells }: RebuiltNotebook): string =>
  JSON.stringify(
    cells.flatMap(({ id, type, source, runs }) => (type === "code" ? [id, runs ?? source] : [])),
  );

function freeMarks(
  source: SourceNotebook,
  graded: RebuiltNotebook,
  run: NotebookRun,
  { questions, allOrNothing }: Subject,
): Surprise[] {
  const { path, dialect, notebook } = source;
  return questions.flatMap((question): Surprise[] => {
    if (question.notebook !== path || question.kind !== "auto") return [];
    const { points } = dialect.score(question, graded, run, { allOrNothing });
    if (!points) return [];
    const [test] = cellsOfQuestion(source, question);
    const earned = `${formatPoints(points)} of ${formatPoints(question.max)}`;
    const message = `The untouched release earns ${earned} on "${question.id}", so every student gets that for nothing.`;
    const cell = notebook.cells.findIndex(({ id }) => id === test) + 1 || undefined;
    const problem = placed(notebook, path, { severity: "warning", cell, message });
    return [{ ...problem, kind: "free_marks" }];
  });
}

/**
 * Runs each released notebook as a student would, beside the released files. Where grading would
 * run other code, such as hidden tests, it is run that way too.
 */
export async function runRelease(subject: Subject, conditions: Conditions, progress?: OnProgress) {
  const whole = runnableSource(subject.files, subject.reading);
  const release = new Map(releaseSource(whole, "").map((file) => [file.path, file]));
  const withheld = subject.files.map(({ path }) => path).filter((path) => !release.has(path));
  const released = whole.support.filter(({ path }) => release.has(path));
  const plans = whole.notebooks.flatMap((source) => {
    const file = release.get(source.path);
    if (!file) return [];
    const handedIn = readNotebook(file, source.notebook.format);
    const graded = source.dialect.rebuild(source.notebook, handedIn);
    const given = asReleased(source, graded);
    const isTwice = codeOf(graded) !== codeOf(given) || released.length < whole.support.length;
    return [{ source, graded, given, isTwice }];
  });
  const total = plans.length + plans.filter(({ isTwice }) => isTwice).length;
  let done = 0;

  async function run(source: SourceNotebook, rebuilt: RebuiltNotebook, files: NamedBytes[]) {
    await progress?.(done++, total);
    const work = { source, rebuilt, files };
    return execute(requestFor(whole, work, conditions, "reference"), conditions);
  }

  const surprises: Surprise[] = [];
  for (const { source, graded, given, isTwice } of plans) {
    const studentsRun = await run(source, given, released);
    const gradedRun = isTwice ? await run(source, graded, whole.support) : studentsRun;
    surprises.push(
      ...judgeRelease(source, given, studentsRun, withheld),
      ...freeMarks(source, graded, gradedRun, subject),
    );
  }
  return surprises;
}
