import { splitHeader } from "@/lib/dialects/jupygrader/header";
import { failedAncestor } from "@/lib/dialects/mograder/endings";
import { looksUnanswered } from "@/lib/dialects/mograder/score";
import type { Question } from "@/lib/dialects/questions";
import type { RebuiltCell, Repair } from "@/lib/dialects/types";
import { namesFor } from "@/lib/release-run/names";
import { isEncoded } from "./blank-source";
import { excerpt, reasonOf } from "./reasons";
import type { CheckReport, FailedCell, QuestionOutcome } from "./types";
import { announcesHiddenTests, type CheckedNotebook, visibleTests } from "./visible-tests";

const MOST_REPAIRS = 30;

/** In the notebook's order. One that was never started has not failed: something else has. */
function failedCells({ source, rebuilt, run }: CheckedNotebook): Map<RebuiltCell, FailedCell> {
  const results = new Map(run.cells.map((result) => [result.id, result]));
  const failed = new Map<RebuiltCell, FailedCell>();
  for (const cell of rebuilt.cells) {
    const result = results.get(cell.id);
    if (!result || cell.role === "test" || ["ok", "not_run"].includes(result.state)) continue;
    const form = { isEncoded: isEncoded(source, cell) };
    const code = excerpt(form.isEncoded ? splitHeader(cell.source).header : cell.source);
    const reason = reasonOf(result, form);
    failed.set(cell, { notebook: source.path, role: cell.role, code, reason });
  }
  return failed;
}

/** The failed cell that should have defined a name in the test, or else one just above it. */
function culpritOf(test: RebuiltCell, checked: CheckedNotebook, failed: RebuiltCell[]) {
  const { source, rebuilt, run } = checked;
  if (source.notebook.format === "marimo") {
    const ancestor = failedAncestor(test.id, rebuilt, run);
    return failed.find(({ id }) => id === ancestor?.id);
  }
  const above = rebuilt.cells.slice(0, rebuilt.cells.indexOf(test));
  const names = namesFor(source.language);
  const used = names.used(test.source);
  const definer = above.findLast(
    (cell) => failed.includes(cell) && !names.defined(cell.source).isDisjointFrom(used),
  );
  const sinceLastTest = above.slice(above.findLastIndex(({ role }) => role === "test") + 1);
  return definer ?? sinceLastTest.find((cell) => failed.includes(cell));
}

function isUnanswered({ source, rebuilt, run }: CheckedNotebook, question: Question): boolean {
  if (question.kind !== "manual") return false;
  if (source.dialect.id === "mograder") return looksUnanswered(question, rebuilt);
  const { state } = source.dialect.score(question, rebuilt, run, { allOrNothing: false });
  return state === "unanswered";
}

type Notebooks = Map<string, { checked: CheckedNotebook; failed: Map<RebuiltCell, FailedCell> }>;

function outcomeOf(question: Question, notebooks: Notebooks): QuestionOutcome {
  const { name, notebook, kind } = question;
  const common = { name, notebook, isByHand: kind === "manual" };
  const found = notebooks.get(notebook);
  if (!found) return { ...common, tests: [], hasHiddenTests: false, absence: "no_notebook" };
  const { checked, failed } = found;
  const tests = visibleTests(checked, question);
  const cells = [...failed.keys()];
  const failing = tests.find(({ state }) => state !== "passed");
  const culprit = failing && culpritOf(failing.cell, checked, cells);
  // Which of mograder's keys a hidden block is for shows only by the checks beside it.
  const places =
    checked.source.dialect.id === "mograder" ? tests.map(({ cell }) => cell.id) : question.cellIds;
  return {
    ...common,
    tests: tests.map(({ name, state, reason }) => ({ name, state, reason })),
    hasHiddenTests: announcesHiddenTests(checked, places),
    absence: isUnanswered(checked, question) ? "unanswered" : undefined,
    cause: culprit && culprit !== cells[0] ? failed.get(culprit) : undefined,
  };
}

/** Repairs are worded for a marker, who has the rebuilt notebook to look at. */
const toStudent = ({ message }: Repair): string =>
  excerpt(message)
    .replace(/(is|that is) shown (beside it )?and /, (_, verb) => (verb === "is" ? "" : "that "))
    .replace("is kept beside it", "runs beside it")
    .replaceAll("the student's", "your")
    .replace("the student had", "you had")
    .replace("of the source)", "of the assignment)")
    .replace(/the source's/, "the assignment's")
    .replace("was handed in too, and was not graded", "is there too, and would not be graded")
    .replace("was not handed in", "is not among these files");

export function reportOn(
  questions: Question[],
  all: CheckedNotebook[],
  { repairs, unreadable }: { repairs: Repair[]; unreadable?: string },
): CheckReport {
  const notebooks: Notebooks = new Map(
    all.map((checked) => [checked.source.path, { checked, failed: failedCells(checked) }]),
  );
  const told = [...new Set(repairs.map(toStudent))];
  const untold = told.length > MOST_REPAIRS ? [`And ${told.length - MOST_REPAIRS} more.`] : [];
  return {
    questions: all.length > 0 ? questions.map((question) => outcomeOf(question, notebooks)) : [],
    firstFailures: [...notebooks.values()].flatMap(({ failed }) =>
      [...failed.values()].slice(0, 1),
    ),
    repairs: [...told.slice(0, MOST_REPAIRS), ...untold],
    unreadable: unreadable && excerpt(unreadable).replace("was handed in, only", "is here, only"),
  };
}
