import { writeIpynb } from "@/lib/notebook/ipynb";
import { answered } from "./course-files";
import * as nb from "./nbgrader";

/** `peak-test` wants the first reading, which happens to be the highest. Worth 2, 1 and 5. */
const WRONG = nb.notebookOf([
  nb.lockedCell(nb.code("data", "heights = [3, 1, 2]")),
  nb.answerCell("peak", nb.lines("def peak(xs):", nb.solution("return xs[0]", "    "))),
  nb.testCell("peak-test", 2, nb.hidden("assert peak([4, 77]) == 4")),
  nb.testCell("data-test", 1, "assert peak(heights) == 3"),
  nb.manualCell(nb.prose("why", "The Moon raises a bulge on each side."), 5),
]);

export const RIGHT_SOLUTION = nb.lines("def peak(xs):", nb.solution("return max(xs)", "    "));
export const RIGHT_TEST = nb.hidden("assert peak([4, 77]) == 77");

export const fix: nb.Change = (cells) =>
  nb.write("peak", RIGHT_SOLUTION)(nb.write("peak-test", RIGHT_TEST)(cells));

export const sourceWith = (...changes: nb.Change[]) => ({
  "hw.ipynb": writeIpynb(nb.notebookOf(changes.reduce((cells, each) => each(cells), WRONG.cells))),
});

/** A student's notebook whose `peak` returns this. */
export const returning = (expression: string): string =>
  answered(
    WRONG,
    nb.write("peak", `def peak(xs):\n    return ${expression}`),
    nb.write("why", "Two bulges."),
  );
