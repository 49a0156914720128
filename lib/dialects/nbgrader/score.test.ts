import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { CellResult } from "@/lib/notebook/run";
import {
  addAfter,
  addBefore,
  type Change,
  code,
  copy,
  moveBefore,
  notebookOf,
  prose,
  remove,
  runOf,
  strip,
  submit,
  TIDES,
  testCell,
  write,
} from "@/testing/nbgrader";
import { nbgrader } from ".";

function scoreOf(
  name: string,
  result: Partial<CellResult>,
  changes: Change[] = [],
  allOrNothing = false,
) {
  const question = nbgrader.inspect(TIDES).questions.find((each) => each.name === name);
  if (!question) throw new Error(`There is no question "${name}".`);
  const rebuilt = nbgrader.rebuild(TIDES, submit(TIDES, ...changes));
  return nbgrader.score(question, rebuilt, runOf(rebuilt, { [name]: result }), { allOrNothing });
}

it.each([
  ["ok", null],
  ["error", 0],
] as const)("a test with AUTOTEST lines that ends %s earns %s", (state, points) => {
  const source = notebookOf([testCell("t", 2, "assert x\n### AUTOTEST f(1)")]);
  const rebuilt = nbgrader.rebuild(source, submit(source));
  const [question] = nbgrader.inspect(source).questions;
  const run = runOf(rebuilt, { t: { state } });
  expect(nbgrader.score(question, rebuilt, run, { allOrNothing: false }).points).toBe(points);
});

describe("a test worth 2", () => {
  it.each([
    [undefined, 2, "passed"],
    ["2.0", 2, "passed"],
    ["1", 1, "partial"],
    [" +.5\n", 0.5, "partial"],
    ["1.", 1, "partial"],
    ["1_5E-1", 1.5, "partial"],
    ["0", 0, "failed"],
    ["-0.0", 0, "failed"],
    ["2.5", 2, "passed"],
    ["inf", 2, "passed"],
    ...["-1", "nan", "False", "'1'", "", "0x1", "0b1", "1_", "0,5", "np.float64(0.5)"].map(
      (value): [string, number, string] => [value, 2, "passed"],
    ),
  ])("that ends in %j earns %d", (value, points, state) => {
    expect(scoreOf("mean-test", { value })).toMatchObject({ points, state });
  });

  it.each(["error", "timed_out", "out_of_memory", "crashed", "not_run"] as const)(
    "earns nothing in the state %s, and names its cell",
    (state) => {
      expect(scoreOf("mean-test", { state, value: "2" })).toEqual({
        points: 0,
        state: state === "error" ? "failed" : state,
        detail: expect.stringContaining('"mean-test" in cell 6'),
      });
    },
  );

  it("ignores outputs", () => {
    const outputs: CellResult["outputs"] = [
      { type: "stream", name: "stderr", text: "DeprecationWarning" },
      { type: "result", data: { "text/plain": "0.5" } },
    ];
    expect(scoreOf("mean-test", { outputs }).points).toBe(2);
  });

  it("gives no partial credit when all or nothing", () => {
    expect(scoreOf("mean-test", { value: "1.5" }, [], true)).toMatchObject({
      points: 0,
      state: "failed",
    });
  });

  it("earns any value from 0 up, to its maximum", async () => {
    await fc.assert(
      fc.property(fc.double({ min: 0, max: 4, noNaN: true }), (value) => {
        expect(scoreOf("mean-test", { value: `${value}` }).points).toBe(Math.min(value, 2));
      }),
    );
  });
});

describe("a written answer", () => {
  it.each<[string, Change[]]>([
    ["untouched", []],
    ["untouched but for a line end", [write("why", "YOUR ANSWER HERE\n")]],
    ["untouched and stripped", [strip]],
    ["untouched and copied", [copy("why")]],
    ["deleted", [remove("why")]],
    ["beside an empty cell", [addAfter("why", code("mine", "\n"))]],
    ["far from an added cell", [addAfter("peak", prose("mine", "Hmm."))]],
  ])("is 0 when %s", (_, changes) => {
    expect(scoreOf("why", {}, changes)).toEqual({ points: 0, state: "unanswered" });
  });

  it.each<[string, Change[]]>([
    ["in its cell", [write("why", "The Moon.")]],
    ["in a cell above", [addBefore("why", prose("mine", "The Moon."))]],
    [
      "past an empty cell",
      [addAfter("why", prose("mine", "The Moon.")), addAfter("why", code("gap", ""))],
    ],
    [
      "beside its stub, which was moved",
      [moveBefore("why", "title"), addAfter("why", prose("mine", "The Moon."))],
    ],
    ["in a copy", [copy("why"), write("why-copy", "The Moon.")]],
    ["under the question", [write("why-prompt", "Why are there two tides a day?\nThe Moon.")]],
  ])("needs marking when written %s", (_, changes) => {
    expect(scoreOf("why", {}, changes)).toEqual({ points: null, state: "needs_marking" });
  });
});

it("leaves a task to the marker", () => {
  expect(scoreOf("style", {})).toEqual({ points: null, state: "needs_marking" });
});
