import type { Problem } from "@/lib/dialects/types";
import type { Cell } from "@/lib/notebook/types";
import { error, warning } from "../problems";
import { hasAutotest } from "./autotest";
import { codeOf, gradeIdOf, isQuestion, kindOf, markupOf } from "./markup";

/** `firstUses` gives the number of the first cell with each grade id. */
export function checkId(
  cell: Cell,
  number: number,
  firstUses: Map<string, number>,
  nameOf = (first: number) => `cell ${first}`,
): Problem[] {
  const kind = kindOf(cell);
  if (kind === "plain") return [];
  const id = gradeIdOf(cell);
  const first = firstUses.get(id);
  if (first !== number) {
    return [
      error(
        `The grade id "${id}" is already used by ${nameOf(first ?? number)}. Give each cell its own.`,
      ),
    ];
  }
  if (!markupOf(cell)?.grade_id) {
    return isQuestion(kind)
      ? [error("This question has no grade id to keep its marks under. Give it one.")]
      : [warning(`This cell has no grade id, so it is released as "${id}".`)];
  }
  if (/^[\w-]+$/.test(id)) return [];
  return [
    warning(`nbgrader's own tools refuse the grade id "${id}". Use letters, digits, - and _.`),
  ];
}

export function checkPoints(cell: Cell): Problem[] {
  const kind = kindOf(cell);
  const markup = markupOf(cell);
  if (kind === "answer" && cell.type !== "code") {
    return [warning("This written answer has no points. Make it a manually graded answer.")];
  }
  if (!markup || !isQuestion(kind)) return [];
  const problems: Problem[] = [];
  if (markup.points === undefined) {
    problems.push(warning("The points are missing or not a number from 0 up, so they count as 0."));
  }
  if (markup.points === 0) problems.push(warning(`"${gradeIdOf(cell)}" is worth 0 points.`));
  if (kind === "task" && !markup.task) {
    problems.push(warning("This test is not a code cell, so it is marked by hand as a task."));
  }
  return problems;
}

/** `isPlanned` says that AUTOTEST lines have been looked at already, and reported where need be. */
export function checkTestCode(cell: Cell, isPlanned = false): Problem[] {
  if (cell.type !== "code") return [];

  const problems: Problem[] = [];
  if (hasAutotest(cell) && !isPlanned) {
    const message =
      "AUTOTEST lines are not expanded here, so work that passes the rest of this test is marked by hand.";
    problems.push(warning(message));
  }
  if (kindOf(cell) === "test" && codeOf(cell) === "" && !hasAutotest(cell)) {
    problems.push(warning("This test holds no code, so every submission passes it."));
  }
  return problems;
}
