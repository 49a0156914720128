import { checkRun } from "@/lib/dialects/nbgrader/check-run";
import { warning } from "@/lib/dialects/problems";
import type { Inspection, Problem } from "@/lib/dialects/types";
import { boundNames, mentionedNames } from "@/lib/notebook/python-names";
import type { CellResult, NotebookRun } from "@/lib/notebook/run";
import type { Notebook } from "@/lib/notebook/types";
import { checkCase, checkNameless } from "./check-cases";
import { checkRegions } from "./check-regions";
import { caseIn } from "./header";
import { answerIdOf } from "./joint-cells";
import { allPartsOf, type Part, partsOf } from "./parts";
import { isSolved, questionsOf, sectionsOf } from "./questions";

/** A copy of what students were given: it has places for solutions, and all are empty. */
const isRelease = (parts: Part[]): boolean =>
  parts.some(({ hasSolution, cell }) => hasSolution && cell.type === "code") &&
  !parts.some((part) => part.cell.type === "code" && isSolved(part));

function checkNotebook(parts: Part[]): Problem[] {
  const messages = [
    !parts.some(({ hasSolution }) => hasSolution) &&
      "There are no solution markers, so no solution is removed.",
    isRelease(parts) &&
      "Every solution is empty, as in a release. The tests grade as usual, but there is no model solution to try them on.",
    !parts.some((part) => part.case?.isManual === false) &&
      "There are no automatic tests, so nothing is marked automatically.",
  ];
  return messages.flatMap((message) => (message ? warning(message) : []));
}

function checkGraderOnly({ cell }: Part, released: Part[]): Problem[] {
  if (cell.type !== "code") return [];
  const found = caseIn(cell.source);
  if (found) return [warning(`"${found.name}" is in a grader-only cell, so it is no question.`)];
  const code = released.filter((part) => part.cell.type === "code");
  const defined = new Set(code.flatMap((part) => [...boundNames(part.cell.source)]));
  const own = boundNames(cell.source).difference(defined);
  for (const { cell: user, number } of own.size > 0 ? code : []) {
    const [name] = mentionedNames(user.source).intersection(own);
    if (!name) continue;
    return [
      warning(
        `Cell ${number} mentions ${name}, which this grader-only cell defines. Such cells do not run while grading: if a test needs it, define it among the hidden tests.`,
      ),
    ];
  }
  return [];
}

const isSyntaxError = ({ outputs }: CellResult): boolean =>
  outputs.some((output) => output.type === "error" && /^(Syntax|Indentation)/.test(output.name));

/** Without solutions everything may fail, and only a test that is not Python tells anything. */
function checkResults(part: Part, run: NotebookRun | undefined, isUnsolved: boolean): Problem[] {
  const isTest = part.case?.isManual === false;
  return (run?.cells ?? [])
    .filter(({ id }) => id === part.cell.id || id === answerIdOf(part))
    .filter((result) => !isUnsolved || (part.kind === "test" && isSyntaxError(result)))
    .flatMap((result) => {
      const flags = { grade: isTest && result.id === part.cell.id, grade_id: part.case?.question };
      return checkRun({ ...part.cell, metadata: { nbgrader: flags } }, result);
    });
}

export function inspect(source: Notebook, run?: NotebookRun): Inspection {
  const released = partsOf(source);
  const isUnsolved = isRelease(released);
  const sections = sectionsOf(source);
  const namesakes = Map.groupBy(sections, ({ found }) => found.name);
  const inCells = allPartsOf(source).flatMap((part) =>
    (part.kind === "staff"
      ? checkGraderOnly(part, released)
      : [...checkRegions(part), ...checkNameless(part), ...checkResults(part, run, isUnsolved)]
    ).map((problem) => ({ ...problem, cell: part.number })),
  );
  const inCases = sections.flatMap((each) => checkCase(each, namesakes.get(each.found.name)?.[0]));
  return {
    questions: questionsOf(source),
    problems: [
      ...checkNotebook(released),
      ...[...inCases, ...inCells].toSorted((a, b) => (a.cell ?? 0) - (b.cell ?? 0)),
    ],
    allOrNothing: false,
  };
}
