import type { Cell, Notebook } from "@/lib/notebook/types";
import { plural } from "@/lib/text/words";
import { hasPayload } from "./encoding";
import { caseIn } from "./header";
import { findRegions, isGraderOnly, YOUR_CODE } from "./regions";

/** `BEGIN SOLUTION` and `BEGIN HIDDEN TESTS` are nbgrader's too, so they tell nothing. */
const SIGNS: [string, (cell: Cell) => unknown][] = [
  ["_test_case cell", ({ type, source }) => type === "code" && caseIn(source)],
  [`${YOUR_CODE.begin} cell`, (cell) => findRegions(cell, YOUR_CODE).regions.length],
  ["grader-only cell", isGraderOnly],
  ["encoded cell", ({ type, source }) => type === "code" && hasPayload(source)],
];

export const markupIn = ({ format, cells }: Notebook): string[] =>
  SIGNS.flatMap(([noun, isSign]) => {
    const count = format === "ipynb" ? cells.filter(isSign).length : 0;
    return count > 0 ? plural(count, noun) : [];
  });
