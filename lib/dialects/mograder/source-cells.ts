import { isBlank, statements } from "@/lib/notebook/python-lines";
import { definedNames, mentionedNames } from "@/lib/notebook/python-names";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { type CheckNames, callsCheck, checkNamesOf, usesMograder } from "./checks";
import { ANSWER_PLACEHOLDER, bannersOf, hasBlock } from "./markers";
import { holdsTests, testPartOf } from "./split";
import { hasWrittenName } from "./stub";

export type SourceCell = {
  cell: Cell;
  /** Counted from 1. */
  number: number;
  kind: "editable" | "test" | "provided";
  /** The instructor's code to run as a test: all of a test cell, or part of an editable one. */
  tests: string;
  /** The id under which `tests` runs. */
  testId: string;
};

export type SourceCells = { cells: SourceCell[]; names: CheckNames };

export const isDisabled = (cell: Cell): boolean => Boolean(cell.metadata.disabled);

/** Leaves out mograder's submit form, and the cell after it that waits for its button. */
export function withoutSubmitForm(cells: Cell[]): Cell[] {
  const isForm = (cell: Cell) => bannersOf(cell.source).includes("SUBMIT");
  if (!cells.some(isForm)) return cells;
  const awaitsButton = ({ source }: Cell) =>
    mentionedNames(source).has("submit_btn") && source.includes("mograder.remote");
  return cells.filter((cell) => !isForm(cell) && !awaitsButton(cell));
}

const invitesAnswer = (cell: Cell): boolean =>
  hasBlock(cell.source, "SOLUTION") ||
  cell.source.split("\n").some((line) => line.trim().startsWith(ANSWER_PLACEHOLDER)) ||
  hasWrittenName(cell);

const servesChecks = ({ source }: Cell, names: CheckNames): boolean =>
  statements(source).some((each) => usesMograder(each) || callsCheck(each, names)) ||
  !definedNames(source).isDisjointFrom(names.functions);

function kindOf(cell: Cell, names: CheckNames, isUnmarked: boolean): SourceCell["kind"] {
  if (invitesAnswer(cell)) return "editable";
  if (holdsTests(cell.source, names)) return "test";
  // With no solution blocks to say where answers go, any cell may be meant for one.
  return isUnmarked && !servesChecks(cell, names) ? "editable" : "provided";
}

/** The cells of a source that take part in grading, by what a student may do to each. */
export function sourceCellsOf(source: Notebook): SourceCells {
  const graded = new Set(withoutSubmitForm(source.cells));
  const names = checkNamesOf([...graded]);
  const isUnmarked = !source.cells.some((cell) => hasBlock(cell.source, "SOLUTION"));
  const cells = source.cells.flatMap((cell, index): SourceCell[] => {
    if (!graded.has(cell) || isBlank(cell.source)) return [];
    const kind = kindOf(cell, names, isUnmarked);
    const placed = { cell, number: index + 1, kind };
    if (kind === "editable") {
      return [{ ...placed, tests: testPartOf(cell.source, names), testId: `${cell.id}-checks` }];
    }
    return [{ ...placed, tests: kind === "test" ? cell.source : "", testId: cell.id }];
  });
  return { cells, names };
}
