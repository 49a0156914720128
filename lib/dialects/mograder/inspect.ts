import type { NotebookRun } from "@/lib/notebook/run";
import type { Notebook } from "@/lib/notebook/types";
import { warning } from "../problems";
import type { Inspection, NotebookQuestion, Problem } from "../types";
import { keyOf, writtenLabels } from "./checks";
import { detect } from "./detect";
import { guideFor } from "./guide";
import { isWaiting, type Label, type SeenLabel, seenLabels } from "./labels";
import { answersByKey } from "./manual";
import { hasOldGrader, type MarksTable, readMarksTable } from "./marks-table";
import { cellProblems, markerProblems, runProblems } from "./problems";
import { isDisabled, type SourceCell, type SourceCells, sourceCellsOf } from "./source-cells";

const HOLISTIC_NAME = "overall";
const HOLISTIC_MAX = 100;

/** A check that gives a key its marks. `label` is known only from a run. */
type KeyedCheck = { key: string; cellId: string; cell: number; label?: Label };

const readChecks = ({ cells, names }: SourceCells): KeyedCheck[] =>
  cells
    .filter(({ cell, kind }) => kind === "editable" || !isDisabled(cell))
    .flatMap(({ tests, testId, number }) =>
      writtenLabels(tests, names).map((label) => ({
        key: keyOf(label),
        cellId: testId,
        cell: number,
      })),
    );

const ranChecks = (seen: SeenLabel[]): KeyedCheck[] =>
  seen
    .filter(({ call }) => !isWaiting(call))
    .map(({ call: _, cell, ...label }) => ({
      key: keyOf(label.label),
      cellId: label.cellId,
      cell,
      label,
    }));

function labelsOf(checks: KeyedCheck[]): Pick<NotebookQuestion, "labels"> {
  const labels = checks.flatMap(({ label }) => label ?? []);
  return labels.length > 0 ? { labels } : {};
}

function manualQuestion(name: string, max: number, answers: SourceCell[], cells: SourceCell[]) {
  const cellIds = answers.map(({ cell }) => cell.id);
  return { name, kind: "manual", max, cellIds, guide: guideFor(name, answers, cells) } as const;
}

function holisticQuestion(cells: SourceCell[], checks: KeyedCheck[]): NotebookQuestion {
  const answers = cells.filter(({ kind }) => kind === "editable");
  return { ...manualQuestion(HOLISTIC_NAME, HOLISTIC_MAX, answers, cells), ...labelsOf(checks) };
}

function keyedQuestions(cells: SourceCell[], marks: Map<string, number>, checks: KeyedCheck[]) {
  const checksByKey = Map.groupBy(checks, ({ key }) => key);
  const keys = [...marks.keys()];
  const manualKeys = keys.filter((key) => !checksByKey.has(key));
  const answers = answersByKey(cells, keys, manualKeys);
  return [...marks].map(([name, max]): NotebookQuestion => {
    const own = checksByKey.get(name);
    if (!own) return manualQuestion(name, max, answers.get(name) ?? [], cells);
    const cellIds = [...new Set(own.map(({ cellId }) => cellId))];
    return { name, kind: "auto", max, cellIds, ...labelsOf(own) };
  });
}

const firstOfEachKey = (checks: KeyedCheck[]): KeyedCheck[] =>
  [...Map.groupBy(checks, ({ key }) => key).values()].flatMap((same) => same.slice(0, 1));

function tableProblems({ marks, cell, problems }: MarksTable, checks: KeyedCheck[]): Problem[] {
  if (!marks || problems.length > 0) return problems;
  return [
    ...[...marks]
      .filter(([, max]) => max === 0)
      .map(([key]) => warning(`${key} is worth 0 marks.`, cell)),
    ...firstOfEachKey(checks)
      .filter(({ key }) => !marks.has(key))
      .map(({ key, cell }) =>
        warning(`${key} has a check but is not in the marks table, so it earns nothing.`, cell),
      ),
  ];
}

/** Keys that have a check in the text which the source's run never made. */
function unreachedProblems(written: KeyedCheck[], seen: SeenLabel[], table: MarksTable): Problem[] {
  const reached = new Set(seen.map(({ label }) => keyOf(label)));
  return firstOfEachKey(written)
    .filter(({ key }) => table.marks?.has(key) && !reached.has(key))
    .map(({ key, cell }) =>
      warning(`The source's run never reached the check of ${key}, so it is marked by hand.`, cell),
    );
}

function markupProblems(source: Notebook, cells: SourceCell[]): Problem[] {
  if (!detect(source)) {
    return [
      warning("This notebook has no mograder markup, so it gets one mark out of 100, by hand."),
    ];
  }
  const hasTests = cells.some(({ tests }) => tests !== "");
  return hasTests ? [] : [warning("There is no check, so everything is marked by hand.")];
}

export function inspect(source: Notebook, run?: NotebookRun): Inspection {
  const sourceCells = sourceCellsOf(source);
  const { cells } = sourceCells;
  const table = readMarksTable(cells);
  const hasMarks = table.marks !== undefined;
  const written = readChecks(sourceCells);
  const seen = run ? seenLabels(cells, run) : [];
  const checks = run ? ranChecks(seen) : written;
  const problems = [
    ...markupProblems(source, cells),
    ...markerProblems(source),
    ...cellProblems(sourceCells, hasMarks),
    ...tableProblems(table, checks),
    ...(run
      ? [...runProblems(cells, run, seen, hasMarks), ...unreachedProblems(written, seen, table)]
      : []),
  ];
  return {
    questions: table.marks
      ? keyedQuestions(cells, table.marks, checks)
      : [holisticQuestion(cells, checks)],
    problems: problems.toSorted((a, b) => (a.cell ?? 0) - (b.cell ?? 0)),
    allOrNothing: hasOldGrader(cells),
  };
}
