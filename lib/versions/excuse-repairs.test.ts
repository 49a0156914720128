import { expect, test } from "vitest";
import { nbgrader } from "@/lib/dialects/nbgrader";
import * as nb from "@/testing/nbgrader";
import { excuseRepairs } from "./excuse-repairs";

const { TIDES } = nb;

const FIXED = nb.notebookOf(
  [
    nb.write("peak-test", "assert peak >= 3"),
    nb.reflag("order-test", { grade: true, locked: true, points: 2 }),
    nb.addAfter("order-test", nb.testCell("extra-test", 1, "assert True")),
    nb.addAfter("why", nb.manualCell(nb.prose("when", "At noon."), 1)),
  ].reduce((cells, change) => change(cells), TIDES.cells),
);

/** What a marker is told of work that was written on TIDES and graded against FIXED. */
function told(...changes: nb.Change[]) {
  const work = nb.submit(TIDES, nb.solve, ...changes);
  return excuseRepairs(nbgrader.rebuild(FIXED, work).repairs, {
    version: 1,
    untouched: nbgrader.rebuild(FIXED, nb.submit(TIDES)).repairs,
    before: nbgrader.rebuild(TIDES, work).repairs,
  }).map(({ cellId, message }) => `${cellId}: ${message}`);
}

const EXCUSED = [
  'peak-test: The test "peak-test" has been changed by the instructor since version 1, which the student had.',
  'when: The answer cell "when" was not in version 1, which the student had.',
];

test("intact work is blamed for none of the instructor's changes", () => {
  expect(told()).toEqual(EXCUSED);
});

test("the student's own changes are still told, also to a cell that the instructor changed", () => {
  expect(told(nb.write("mean-test", "pass"))).toEqual([
    expect.stringMatching(/^mean-test: .* was edited/),
    ...EXCUSED,
  ]);
  expect(told(nb.write("peak-test", "pass"))[0]).toMatch(/^peak-test: .* was edited/);
});
