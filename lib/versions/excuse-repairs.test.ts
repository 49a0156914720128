import { expect, test } from "vitest";
import { jupygrader } from "@/lib/dialects/jupygrader";
import { nbgrader } from "@/lib/dialects/nbgrader";
import * as jg from "@/testing/jupygrader";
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

test("nor is a student blamed for a fix to the test in their own answer cell", () => {
  const joint = (points: number, test: string) =>
    nb.notebookOf([jg.caseCell("q", points, jg.yourCode("x = 6"), test)]);
  const [old, fixed] = [joint(2, "assert x == 9"), joint(3, "assert x == 6")];
  const work = jg.handIn(
    jg.released(old),
    nb.write("q", jg.caseText("q", 2, jg.yourCode("x = 2 * 3"), "assert x == 9")),
  );
  const told = excuseRepairs(jupygrader.rebuild(fixed, work).repairs, {
    version: 1,
    untouched: jupygrader.rebuild(fixed, jg.handIn(jg.released(old))).repairs,
    before: jupygrader.rebuild(old, work).repairs,
  });
  expect(told).toMatchObject([{ message: expect.stringContaining("by the instructor") }]);
});
