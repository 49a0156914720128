import { codeOf } from "@/lib/dialects/nbgrader/markup";
import { error, warning } from "@/lib/dialects/problems";
import type { Problem } from "@/lib/dialects/types";
import { isBlank } from "@/lib/notebook/python-lines";
import { type Setting, settingOf, settingsIn, splitHeader, type Variable } from "./header";
import { isJoint, splitSource, testOf } from "./joint-cells";
import { withoutMagics } from "./magics";
import { isPlaceholder, type Part } from "./parts";
import { answersAbove, type Section } from "./questions";

/** Variables that were meant to make a test case of a cell, and do not. */
export function checkNameless({ cell, case: found }: Part): Problem[] {
  if (found || cell.type !== "code") return [];
  const settings = settingsIn(cell.source).filter(({ indent }) => indent === 0);
  const [name, points] = [settingOf(settings, "_test_case"), settingOf(settings, "_points")];
  if (name) {
    const message = `_test_case is not a plain string, so this cell would earn nothing. Write its name out, as in _test_case = "mean".`;
    return [points ? error(message) : warning(message)];
  }
  return typeof points?.value === "number" || settingOf(settings, "_grade_manually")
    ? [warning("This cell has no _test_case, so it is not a question and earns nothing.")]
    : [];
}

function settingProblems(settings: Setting[], question: string): Problem[] {
  const repeats = (wanted: Variable) =>
    new Set(settings.flatMap(({ variable, value }) => (variable === wanted ? [value] : []))).size >
    1;
  const repeated = (["_test_case", "_points", "_grade_manually"] as const).find(repeats);
  if (repeated) {
    return [error(`${repeated} is set to more than one value. Give each test a cell of its own.`)];
  }
  const [points, manual] = [settingOf(settings, "_points"), settingOf(settings, "_grade_manually")];
  const problems: Problem[] = [];
  if (!points) problems.push(warning(`"${question}" has no _points, so it is worth 0.`));
  else if (typeof points.value !== "number" || points.value < 0) {
    problems.push(error("_points must be a plain number from 0 up, such as 2 or 0.5."));
  } else if (points.value === 0) problems.push(warning(`"${question}" is worth 0 points.`));
  if (manual && typeof manual.value !== "boolean") {
    problems.push(error("_grade_manually must be True or False."));
  }
  return problems;
}

function testProblems(part: Part): Problem[] {
  const test = isJoint(part) ? testOf(part) : part.cell.source;
  const { code, skipped } = withoutMagics(splitHeader(test).body);
  const isEmpty = codeOf({ ...part.cell, source: code }) === "";
  if (isJoint(part) && (isEmpty || /^[ \t]*(\w+\.)*assert/m.test(splitSource(part.visible).head))) {
    const message =
      "This cell is an answer and a test at once. Put all of its checks below the last solution, or in a cell of their own, where students cannot change them.";
    return [error(message)];
  }
  return [
    ...(isEmpty ? [warning("This test holds no code, so every submission passes it.")] : []),
    ...skipped
      .slice(0, 1)
      .map((line) => warning(`"${line.slice(0, 60)}" is skipped while grading, as magics are.`)),
  ];
}

/** jupygrader removes nothing from prose, and nothing marks prose as an answer. */
function proseProblems(section: Section): Problem[] {
  const { part, found, above } = section;
  const last = above.findLast(({ kind }) => kind !== "staff");
  if (!last || last.cell.type === "code" || last.hasSolution || isPlaceholder(last.visible))
    return [];
  const hasPlace = answersAbove(section).length > 0 || !isBlank(splitHeader(part.visible).body);
  if (hasPlace && last.kind !== "answer") return [];
  const message = `Students get this text as it is. If it is the model answer to "${found.question}", put it between the lines ### BEGIN SOLUTION and ### END SOLUTION.`;
  return [warning(message, last.number)];
}

/** `first` is the first test case of the same name. */
export function checkCase(section: Section, first: Section | undefined): Problem[] {
  const { part, found } = section;
  const problems = settingProblems(settingsIn(part.cell.source), found.question);
  if (first && first !== section) {
    const message = `The name "${found.name}" is already used by cell ${first.part.number}. Both count, and this one is called "${found.question}". Give each its own, or marks may change places if they are reordered.`;
    problems.push(warning(message));
  }
  problems.push(...(found.isManual ? proseProblems(section) : testProblems(part)));
  return problems.map((problem) => ({ ...problem, cell: problem.cell ?? part.number }));
}
