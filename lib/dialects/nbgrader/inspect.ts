import type { Inspection, Problem } from "@/lib/dialects/types";
import { notebookLanguage } from "@/lib/notebook/ipynb";
import type { NotebookRun } from "@/lib/notebook/run";
import type { Notebook } from "@/lib/notebook/types";
import { warning } from "../problems";
import { checkId, checkPoints, checkTestCode } from "./check-markup";
import { checkRegions } from "./check-regions";
import { checkRun } from "./check-run";
import { gradeIdOf, isAnswer, kindOf } from "./markup";
import { cellName, type Prepared, settingsOf } from "./preparation";
import { questionsOf } from "./questions";
import { hasSolution, REGIONS } from "./regions";
import { fallbackStub, hasStub } from "./stubs";

export const detect = (notebook: Notebook): boolean =>
  notebook.format === "ipynb" &&
  notebook.cells.some(
    (cell) =>
      kindOf(cell) !== "plain" || REGIONS.some((region) => cell.source.includes(`BEGIN ${region}`)),
  );

function checkNotebook(source: Notebook, language: string): Problem[] {
  if (!detect(source)) {
    const message =
      "This notebook has no nbgrader cells or solution markers: it has no questions, and students get it as it is.";
    return [warning(message)];
  }
  const kinds = source.cells.map(kindOf);
  const problems: Problem[] = [];
  if (!kinds.some(isAnswer) && !source.cells.some(hasSolution)) {
    const message = "There are no answer cells or solution markers, so no solution is removed.";
    problems.push(warning(message));
  }
  if (!kinds.includes("test")) {
    problems.push(warning("There are no autograded tests, so nothing is marked automatically."));
  }
  if (!hasStub(language, settingsOf(source))) {
    problems.push(
      warning(`There is no stub for ${language}, so "${fallbackStub(language)}" is used.`),
    );
  }
  return problems;
}

export function inspect(source: Prepared, run?: NotebookRun): Inspection {
  const language = notebookLanguage(source);
  const results = new Map(run?.cells.map((result) => [result.id, result]));
  const numbered = source.cells.map((cell, index) => ({ cell, number: index + 1 }));
  const firstUses = new Map(
    numbered
      .filter(({ cell }) => kindOf(cell) !== "plain")
      .map(({ cell, number }) => [gradeIdOf(cell), number] as const)
      .reverse(),
  );
  const cellProblems = numbered.flatMap(({ cell, number }) =>
    [
      ...checkId(cell, number, firstUses, (first) => cellName(source, first)),
      ...checkRegions(cell, language, settingsOf(source)),
      ...checkPoints(cell),
      ...checkTestCode(cell, source.preparation?.planned.has(cell.id)),
      ...checkRun(cell, results.get(cell.id)),
    ].map((problem) => ({ ...problem, cell: number })),
  );
  return {
    questions: questionsOf(source.cells),
    problems: [...checkNotebook(source, language), ...cellProblems],
    allOrNothing: false,
  };
}
