import { describe, expect, it } from "vitest";
import type { CellResult } from "@/lib/notebook/run";
import type { Cell } from "@/lib/notebook/types";
import {
  answerCell,
  code,
  hidden,
  lines,
  lockedCell,
  manualCell,
  marked,
  notebookOf,
  prose,
  runOf,
  scheme,
  solution,
  TIDES,
  taskCell,
  testCell,
} from "@/testing/nbgrader";
import { nbgrader } from ".";

const problemsOf = (...cells: Cell[]) =>
  nbgrader.inspect(notebookOf([...cells, ...TIDES.cells])).problems;
const only = (severity: string, words: string, cell?: number) => [
  { severity, message: expect.stringContaining(words), cell },
];

it("lists the questions with their guides", () => {
  const { questions, problems } = nbgrader.inspect(TIDES, runOf(TIDES));
  expect(problems).toEqual([]);
  expect(questions.map(({ name, kind, max }) => `${name} ${kind} ${max}`)).toEqual([
    "mean-test auto 2",
    "peak-test auto 1",
    "order-test auto 4",
    "why manual 3",
    "style manual 1",
  ]);
  expect([0, 3, 4].map((n) => questions[n]?.guide)).toEqual([
    { modelAnswer: { type: "code", source: "def mean(xs):\n    return math.fsum(xs) / len(xs)" } },
    { modelAnswer: { type: "markdown", source: "The Moon raises a bulge on each side." } },
    { markScheme: "One point for clear names." },
  ]);
});

it("warns of a plain notebook, and finds no questions in it", () => {
  const plain = notebookOf([code("a", "x = 1"), marked(code("b", "y = 2"), {})]);
  expect([nbgrader.detect(plain), nbgrader.detect(TIDES)]).toEqual([false, true]);
  expect(nbgrader.inspect(plain).questions).toEqual([]);
  expect(nbgrader.inspect(plain).problems).toEqual(only("warning", "no nbgrader cells"));
});

it.each([
  ["no autograded tests", notebookOf([answerCell("a", solution("x = 1"))])],
  ["no answer cells", notebookOf([testCell("t", 1, "assert x")])],
  ["no stub for julia", notebookOf(TIDES.cells, "julia")],
])("warns of %s", (words, source) => {
  expect(nbgrader.inspect(source).problems).toEqual(only("warning", words));
});

describe("a cell", () => {
  it.each<[string, Cell]>([
    ["has no END SOLUTION", answerCell("a", "# BEGIN SOLUTION\nx = 1")],
    ["comes again", answerCell("a", lines("# BEGIN SOLUTION", solution("x = 1")))],
    ["has no END HIDDEN TESTS", testCell("t", 1, "# BEGIN HIDDEN TESTS\nassert x")],
    ["has no BEGIN HIDDEN TESTS", testCell("t", 1, "assert x\n# END HIDDEN TESTS")],
    ["has no END MARK SCHEME", taskCell("t", 1, "BEGIN MARK SCHEME\nOne point")],
    ["is not a marker", testCell("t", 1, hidden("assert x").toLowerCase())],
    ["every submission would be given it", lockedCell(code("c", solution("x = 1")))],
    ["every submission would be given it", testCell("t", 1, solution("x = 1"))],
    ["no grade id", marked(code("t", "assert x"), { grade: true, points: 1, grade_id: "" })],
  ])("is refused: %s", (words, cell) => {
    expect(problemsOf(cell)).toEqual(only("error", words, 1));
  });

  it.each<[string, Cell]>([
    ["only the stub", answerCell("a", "x = 1")],
    ["only the stub", answerCell("a", "x = 1\n# END SOLUTION")],
    ["not marked as an answer", code("c", solution("x = 1"))],
    ["count for nothing", code("c", hidden("assert x"))],
    ["belongs to no question", prose("p", scheme("One point"))],
    ["worth 0 points", testCell("t", 0, "assert x")],
    ["count as 0", testCell("t", -1, "assert x")],
    ["count as 0", marked(code("t", "assert x"), { grade: true, points: "two" })],
    ["AUTOTEST", testCell("t", 1, "assert x\n### HASHED AUTOTEST x")],
    ["every submission passes", testCell("t", 1, "# To do")],
    ["marked by hand", marked(prose("t", "Check it"), { grade: true, points: 1 })],
    ["has no points", marked(prose("a", "Because."), { solution: true })],
    ["refuse the grade id", manualCell(prose("part 1", "Because."), 1)],
  ])("is warned about: %s", (words, cell) => {
    expect(problemsOf(cell)).toEqual(only("warning", words, 1));
  });

  it("may close a region twice", () => {
    expect(problemsOf(answerCell("a", lines(solution("x = 1"), "# END SOLUTION")))).toEqual([]);
  });
});

it("lists every problem at once", () => {
  const twin = marked(code("t", "assert x"), { grade: true, points: 0, grade_id: "peak-test" });
  const problems = problemsOf(twin, answerCell("a", "# BEGIN SOLUTION"));
  expect(problems.map(({ severity, cell }) => `${severity} ${cell}`)).toEqual([
    "warning 1",
    "error 2",
    "error 11",
  ]);
  expect(problems[2]?.message).toContain("already used by cell 1");
});

const raised = { type: "error" as const, name: "NameError", message: "no x", traceback: [] };

it.each<[string, Partial<CellResult>, string, number]>([
  [
    "mean-test",
    { state: "error", outputs: [raised] },
    "failed with the model solution (NameError: no x)",
    6,
  ],
  ["imports", { state: "timed_out" }, "This cell timed out", 2],
  ["mean-test", { value: "3" }, "capped at 2", 6],
  ["mean-test", { value: "0.5" }, "earns 0.5 of 2", 6],
  ["mean-test", { value: "np.float64(2.0)" }, "not read as a score", 6],
])("warns when the source's run gives %s %j", (id, result, words, cell) => {
  const { problems } = nbgrader.inspect(TIDES, runOf(TIDES, { [id]: result }));
  expect(problems).toEqual(only("warning", words, cell));
});
