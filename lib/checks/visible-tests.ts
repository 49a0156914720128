import { sourceCellOf } from "@/lib/dialects/cell-of";
import { NOTICE } from "@/lib/dialects/jupygrader/encoding";
import { splitHeader } from "@/lib/dialects/jupygrader/header";
import { checkNamesOf, keyOf, writtenLabels } from "@/lib/dialects/mograder/checks";
import { failuresOf, isWaiting, type Label } from "@/lib/dialects/mograder/labels";
import { codeOf } from "@/lib/dialects/nbgrader/markup";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { NotebookQuestion, RebuiltCell, RebuiltNotebook } from "@/lib/dialects/types";
import type { NotebookRun } from "@/lib/notebook/run";
import type { Cell } from "@/lib/notebook/types";
import { isEncoded } from "./blank-source";
import { excerpt, reasonOf } from "./reasons";
import type { Reason, TestOutcome } from "./types";

/** One notebook of a blank source, the cells of its release, and the work as it was run. */
export type CheckedNotebook = {
  source: SourceNotebook;
  released: Cell[];
  rebuilt: RebuiltNotebook;
  run: NotebookRun;
};

export type VisibleTest = TestOutcome & { cell: RebuiltCell };

const SHORT_CREDIT =
  "It raised no error, but ended in a number that grading reads as less than full credit.";
const TOO_FEW =
  "Fewer conditions were tested than for a right answer, so something is missing from yours.";

const resultOf = ({ run }: CheckedNotebook, id: string) => run.cells.find((cell) => cell.id === id);

/** Grading's own verdict. Its detail is for staff, and is never passed on. */
const stateOf = ({ source, rebuilt, run }: CheckedNotebook, question: NotebookQuestion) =>
  source.dialect.score(question, rebuilt, run, { allOrNothing: false }).state;

function cellTests(checked: CheckedNotebook, question: NotebookQuestion): VisibleTest[] {
  const cell = checked.rebuilt.cells.find(({ id }) => id === question.cellIds.at(-1));
  const result = cell && resultOf(checked, cell.id);
  if (question.kind === "manual" || !cell || !result) return [];
  const state = stateOf(checked, question);
  // A test with no code left in it would pass for anybody.
  const isEmpty = codeOf({ ...cell, source: splitHeader(cell.source).body }) === "";
  if (isEmpty || state === "needs_marking") return [];
  const test = { name: question.name, state, cell };
  if (state === "passed") return [test];
  if (result.state === "ok") return [{ ...test, reason: { message: SHORT_CREDIT } }];
  return [{ ...test, reason: reasonOf(result, { isEncoded: isEncoded(checked.source, cell) }) }];
}

function whyLabelFailed(checked: CheckedNotebook, { label, cellId }: Label): Reason | undefined {
  const result = resultOf(checked, cellId);
  const call = result?.checks.findLast((each) => each.label === label && !isWaiting(each));
  if (call && failuresOf(call)) return { message: excerpt(failuresOf(call)) };
  if (result && result.state !== "ok") return reasonOf(result);
  return { message: call ? TOO_FEW : "Its cell ended before this check was made." };
}

/** A label from the source's run may hold an answer, so it is named only if the student has it too. */
function labelTests(checked: CheckedNotebook, question: NotebookQuestion): VisibleTest[] {
  const names = checkNamesOf(checked.released);
  const byCell = Map.groupBy(question.labels ?? [], ({ cellId }) => cellId);
  return checked.rebuilt.cells.flatMap((cell) => {
    const labels = byCell.get(cell.id);
    if (!labels) return [];
    const written = writtenLabels(cell.source, names);
    const called = resultOf(checked, cell.id)?.checks.map(({ label }) => label) ?? [];
    const known = new Set([...written, ...called]);
    // A hidden block may add to such a label's weight and calls, so they are not held against it.
    const bare = (label: string): Label => ({ label, cellId: cell.id, weight: 0, hidden: false });
    const visible = labels.flatMap((each) => {
      if (!each.hidden) return each;
      return known.has(each.label) ? bare(each.label) : [];
    });
    const isOurs = (label: string) => labels.some((each) => keyOf(each.label) === keyOf(label));
    const unmade = visible.length === 0 ? written.filter(isOurs).slice(0, 1) : [];
    const tests = [...visible, ...unmade.map(bare)].flatMap((label): VisibleTest[] => {
      const state = stateOf(checked, { ...question, kind: "auto", max: 1, labels: [label] });
      if (state === "needs_marking") return [];
      const name = excerpt(known.has(label.label) ? label.label : keyOf(question.name));
      const isSettled = state === "passed" || state === "unanswered";
      return [
        { name, state, cell, reason: isSettled ? undefined : whyLabelFailed(checked, label) },
      ];
    });
    return [...new Map(tests.map((test) => [test.name, test])).values()];
  });
}

export const visibleTests = (
  checked: CheckedNotebook,
  question: NotebookQuestion,
): VisibleTest[] =>
  checked.source.dialect.id === "mograder"
    ? labelTests(checked, question)
    : cellTests(checked, question);

/** mograder and jupygrader leave a line where hidden tests were. nbgrader leaves no trace. */
export function announcesHiddenTests({ released, source }: CheckedNotebook, cellIds: string[]) {
  const isSign = (line: string) =>
    line === NOTICE || (source.dialect.id === "mograder" && line.trim() === "# HIDDEN TESTS");
  return cellIds.some((id) => sourceCellOf(released, id)?.source.split("\n").some(isSign));
}
