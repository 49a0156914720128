import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { CellResult, CheckCall } from "@/lib/notebook/run";
import {
  checkCall,
  edit,
  edited,
  marimoNotebook,
  marksCell,
  runOf,
  writtenAnswer,
} from "@/testing/mograder";
import { mograder } from ".";

/** Scores Q1 from what its check cell did in the source's run and in a student's. */
function scoreOf(
  ours: CheckCall[],
  theirs: CheckCall[] | Partial<CellResult>,
  { marks = 10, allOrNothing = false } = {},
) {
  const source = marimoNotebook(marksCell(`{"Q1": ${marks}}`), 'check("Q1: a", conditions)');
  const [question] = mograder.inspect(source, runOf({ "cell-2": ours })).questions;
  if (!question) throw new Error("Q1 is missing");
  const rebuilt = mograder.rebuild(source, source);
  return mograder.score(question, rebuilt, runOf({ "cell-2": theirs }), { allOrNothing });
}

const a = (...weights: number[]) => checkCall("Q1: a", ...weights);
const b = (...weights: number[]) => checkCall("Q1: b", ...weights);

describe("an automatic question", () => {
  it.each<[string, CheckCall[], CheckCall[], number, string]>([
    ["all pass", [a(1, 3)], [a(), a(1, 3)], 10, "passed"],
    ["weights count", [a(1, 3)], [a(-1, 3)], 7.5, "partial"],
    ["labels pool their weights", [a(1), b(1, 1)], [a(1), b(1, -1)], 6.7, "partial"],
    ["a label is unreached", [a(1), b(3)], [a(1)], 2.5, "partial"],
    ["nothing passes", [a(1)], [a(-1)], 0, "failed"],
    ["the check is waiting", [a(1), b(1)], [a()], 0, "unanswered"],
    ["a label is not the source's", [a(1)], [b(1)], 0, "failed"],
    ["the last call decides", [a(1), a(1, 1)], [a(1), a(1, -1)], 5, "partial"],
    ["the last call is unreached", [a(1), a(1)], [a(1)], 0, "failed"],
    ["a waiting call follows", [a(1), a()], [a(1), a()], 10, "passed"],
    ["the source's other label only waits", [b(), a(1)], [b(), a(1)], 10, "passed"],
    ["the data gives fewer conditions", [a(1, 1, 1, 1)], [a(1)], 2.5, "partial"],
    ["the data gives more conditions", [a(1), b(1)], [a(1, 1, 1, -1), b(-1)], 3.8, "partial"],
    ["weightless conditions pass", [a(0)], [a(0)], 10, "passed"],
    ["weightless conditions fail", [a(0, 0)], [a(0, -0)], 0, "failed"],
    ["weights add up in another order", [a(0.1, 0.2, 0.3)], [a(0.3, 0.2, 0.1)], 10, "passed"],
  ])("when %s", (_, ours, theirs, points, state) => {
    expect(scoreOf(ours, theirs)).toMatchObject({ points, state });
  });

  it("gives all or nothing when asked", () => {
    const options = { allOrNothing: true };
    expect(scoreOf([a(1), b(1)], [a(1), b(-1)], options)).toMatchObject({
      points: 0,
      state: "failed",
    });
    expect(scoreOf([a(1), b(1)], [a(1), b(1)], options).points).toBe(10);
  });

  it("neither rounds full marks down nor part marks past them", () => {
    expect(scoreOf([a(1)], [a(1)], { marks: 1.25 }).points).toBe(1.25);
    expect(scoreOf([a(999, 1)], [a(999, -1)], { marks: 0.38 }).points).toBe(0.38);
  });

  it.each(["timed_out", "out_of_memory", "crashed", "not_run"] as const)(
    "names the cell that ended as %s, and keeps what it had earned",
    (state) => {
      const result = scoreOf([a(1), b(1)], { state, checks: [a(1)], note: "the reason" });
      expect(result).toMatchObject({ points: 5, state });
      expect(result.detail).toMatch(/^Q1: b: not reached, because cell 2 .*: the reason$/);
    },
  );

  it("names the answer that kept its check from running", () => {
    const source = marimoNotebook(marksCell('{"Q1": 1}'), "x = f()", "y = x", 'check("Q1: a", y)');
    const [question] = mograder.inspect(source, runOf({ "cell-4": [a(1)] })).questions;
    const rebuilt = mograder.rebuild(source, source);
    const skipped = { state: "not_run" } as const;
    const run = runOf({ "cell-2": { state: "timed_out" }, "cell-3": skipped, "cell-4": skipped });
    expect(question && mograder.score(question, rebuilt, run, { allOrNothing: false })).toEqual({
      points: 0,
      state: "timed_out",
      detail:
        "Q1: a: not reached, because cell 4 was not run.\nIt depends on cell 2, which ran out of time.",
    });
  });

  it("quotes the error that stopped a check", () => {
    const raised = { type: "error" as const, name: "TypeError", message: "no", traceback: [] };
    expect(scoreOf([a(1)], { state: "error", outputs: [raised] })).toEqual({
      points: 0,
      state: "failed",
      detail: "Q1: a: not reached, because cell 2 raised an error: TypeError: no",
    });
  });

  it("stays within its marks, and never loses by passing one more condition", async () => {
    const weights = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
    const results = fc.array(fc.integer({ min: -9, max: 9 }));
    await fc.assert(
      fc.property(weights, results, fc.nat(400), (ours, theirs, quarters) => {
        const marks = quarters / 4;
        const pointsWith = (first: number) =>
          scoreOf([a(...ours), b(1)], [a(first, ...theirs), b(-1)], { marks }).points ?? Number.NaN;
        const share = ours.reduce((sum, weight) => sum + weight);
        expect(pointsWith(-1)).toBeGreaterThanOrEqual(0);
        expect(pointsWith(1)).toBeGreaterThanOrEqual(pointsWith(-1));
        expect(pointsWith(1)).toBeLessThanOrEqual((marks * share) / (share + 1) + 0.0500001);
      }),
    );
  });
});

describe("a written answer", () => {
  const source = marimoNotebook(marksCell('{"Essay": 5}'), writtenAnswer("Because."));
  const [question] = mograder.inspect(source).questions;

  it.each([
    ["untouched", [], true],
    ["deleted", [edit.remove("Write here")], true],
    ["written", [edit.replace("*Write here.*", "Mine.")], false],
    ["written in the next cell", [edit.addAfter("Write here", 'mo.md("Mine.")')], false],
  ])("goes to a marker when %s", (_, edits, looksUnanswered) => {
    const rebuilt = mograder.rebuild(source, edited(mograder.release(source, "a"), ...edits));
    const result =
      question && mograder.score(question, rebuilt, runOf({}), { allOrNothing: false });
    expect(result).toMatchObject({ points: null, state: "needs_marking" });
    expect(/looks unanswered/.test(result?.detail ?? "")).toBe(looksUnanswered);
  });
});

it("shows a holistic notebook's checks as guidance", () => {
  const source = marimoNotebook("from mograder.runtime import check", 'check("Q1: a", x)');
  const [overall] = mograder.inspect(source, runOf({ "cell-2": [a(1), b(1)] })).questions;
  const run = runOf({ "cell-2": [a(1), b(-1)] });
  const rebuilt = mograder.rebuild(source, source);
  expect(overall && mograder.score(overall, rebuilt, run, { allOrNothing: false })).toEqual({
    points: null,
    state: "needs_marking",
    detail: "As guidance, 1 of 2 checks passed.\nQ1: b: condition 1",
  });
});
