import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Cell } from "@/lib/notebook/types";
import {
  BY_HAND,
  caseCell,
  caseText,
  distributed,
  encoded,
  HIVES,
  released,
  yourCode,
} from "@/testing/jupygrader";
import { code, hidden, lines, notebookOf, prose, solution } from "@/testing/nbgrader";
import { jupygrader } from ".";
import { caseIn } from "./header";

const ANSWER = code("answer", yourCode("x = 1"));
const TEST = caseCell("first", 1, "assert x");
const inspect = (...cells: Cell[]) => jupygrader.inspect(notebookOf([ANSWER, TEST, ...cells]));

it("finds each question with its cells and guide", () => {
  const mean = { type: "code", source: "def mean(xs):\n    return sum(xs) / len(xs)" };
  const peak = { type: "code", source: "peak = None\npeak = max(weights)" };
  expect(jupygrader.inspect(HIVES)).toEqual({
    questions: [
      {
        name: "mean-test",
        kind: "auto",
        max: 2,
        cellIds: ["mean-test"],
        guide: { modelAnswer: mean },
      },
      {
        name: "peak-test",
        kind: "auto",
        max: 0.5,
        cellIds: ["peak-test"],
        guide: { modelAnswer: peak },
      },
      {
        name: "order-test",
        kind: "auto",
        max: 4,
        cellIds: ["order-test"],
        guide: { modelAnswer: peak },
      },
      {
        ...{ name: "why-item", kind: "manual", max: 3, cellIds: ["why", "why-item"] },
        guide: {
          modelAnswer: { type: "markdown", source: "The bees eat their stores." },
          markScheme: "- One point for naming honey.",
        },
      },
    ],
    problems: [],
    allOrNothing: false,
  });
});

it("finds the same questions in a distributed release, with no model code", () => {
  const { questions } = jupygrader.inspect(distributed(HIVES));
  const bare = jupygrader.inspect(HIVES).questions.map(({ guide, ...question }) => question);
  expect(questions).toMatchObject(bare);
  expect(questions[0]?.guide).toBeUndefined();
});

it.each<[string, ReturnType<typeof caseIn>]>([
  ["_test_case='a';_points=1_0", { name: "a", points: 10, isManual: false }],
  ["_points = (.5)  # easy\n_test_case = 'a' 'b'", { name: "ab", points: 0.5, isManual: false }],
  ["_test_case: str = 'a'\nworth = _points = 2", { name: "a", points: 2, isManual: false }],
  [`if True:\n    _test_case = 'é'\n    ${BY_HAND}`, { name: "é", points: 0, isManual: true }],
  [caseText("a", 1, "_grade_manually = False"), { name: "a", points: 1, isManual: false }],
  [`print((1)\n${caseText("a", 1)}`, { name: "a", points: 1, isManual: false }],
  [`!echo it's\n${caseText("a", 1, "def (:")}`, { name: "a", points: 1, isManual: false }],
  ["# _test_case = 'a'\ns = '''\n_test_case = 'b'\n'''\nf(_test_case='c')", undefined],
  ["my_test_case = 'a'\nx._test_case = 'b'\n_test_case == 'c'", undefined],
])("reads %j", (text, found) => {
  expect(caseIn(text)).toEqual(found);
});

it("counts every repeat of a name, and gives a missing _points nothing", () => {
  const { questions } = inspect(
    code("b", caseText("first", 2, "assert x")),
    code("c", "_test_case = 'first (2)'\nassert x"),
  );
  expect(questions.map(({ name, max }) => `${name}: ${max}`)).toEqual([
    "first: 1",
    "first (3): 2",
    "first (2): 0",
  ]);
});

describe("names the cell of", () => {
  const inCode = (text: string) => code("c", text);

  it.each<[string, Cell]>([
    ["is not closed", inCode("# YOUR CODE BEGINS\nx = 1")],
    ["is not closed", inCode(lines("# YOUR CODE BEGINS", yourCode("x = 1")))],
    ["is not closed", prose("c", "### BEGIN SOLUTION\nBees.")],
    ["is not closed", caseCell("c", 1, "### BEGIN HIDDEN TESTS", "assert x")],
    ["has no marker above", inCode("# YOUR CODE STARTS\nx = 1\n# YOUR CODE ENDS")],
    ["is not a marker", inCode("# your code begins\nx = 1\n# your code ends")],
    ["is not a marker", caseCell("c", 1, "# Begin hidden tests", "assert x")],
    ["does not hide this cell", inCode("import os\n# GRADER_ONLY")],
    ["does not hide this cell", inCode("import os\n# GRADER_ONLY - the key")],
    ["does not hide this cell", prose("c", "## GRADER_ONLY: mark scheme")],
    ["does not hide this cell", prose("c", "<!-- grader_only -->\nHoney.")],
    ["is not closed", inCode("x = [  #\u00a0YOUR CODE BEGINS\n1]")],
    ["is damaged", caseCell("c", 1, encoded("assert x").replace("YXNz", "YXN"))],
    ["cannot hide", caseCell("c", 1, "_obfuscate = True", yourCode("y = 1"), "assert y")],
    ["not a plain string", inCode("_test_case = f'q{x}'\n_points = 1")],
    ["plain number", inCode("_test_case = 'c'\n_points = 1 + 1\nassert x")],
    ["plain number", caseCell("c", -1, "assert x")],
    ["more than one value", caseCell("c", 1, "if x: _points += 1")],
    ["more than one value", caseCell("c", 1, caseText("d", 1), "assert x")],
    ["True or False", caseCell("c", 1, "_grade_manually = 'yes'", "assert x")],
    ["answer and a test at once", caseCell("c", 1, "assert x", yourCode("y = 1"))],
  ])("an error: %s (%#)", (text, cell) => {
    expect(inspect(cell).problems).toEqual([
      { severity: "error", cell: 3, message: expect.stringContaining(text) },
    ]);
  });

  it.each<[string, ...Cell[]]>([
    ["a line of its own", prose("c", "**Answer:** ### BEGIN SOLUTION 42 ### END SOLUTION")],
    ["has no _points", inCode("_test_case = 'c'\nassert x")],
    ["worth 0 points", caseCell("c", 0, "assert x")],
    ["already used by cell 2", inCode(TEST.source)],
    ["holds no code", caseCell("c", 1, "# Soon")],
    ["is skipped", caseCell("c", 1, "!pytest", "assert x")],
    ["has no _test_case", inCode("_points = 2\nassert x")],
    ["earn no points", inCode(hidden("assert x"))],
    ["so it is no question", inCode(`# grader_only\n${caseText("c", 1)}`)],
    [
      "Cell 4 mentions helper",
      inCode("_grader_only = True\ndef helper(): pass"),
      caseCell("d", 1, "helper()"),
    ],
    ["model answer", prose("c", "They eat honey."), caseCell("d", 1, BY_HAND)],
    ["release that Markbook made", released(HIVES).cells[5] ?? expect.unreachable()],
  ])("a warning: %s", (text, ...cells) => {
    expect(inspect(...cells).problems).toEqual([
      { severity: "warning", cell: 3, message: expect.stringContaining(text) },
    ]);
  });

  it.each<Cell[]>([
    [prose("c", "*Your answer here*"), caseCell("d", 1, BY_HAND)],
    [prose("c", "Why?"), caseCell("d", 1, BY_HAND, "# Write here")],
    [prose("c", lines("Stubs look like this:", "```", yourCode(""), "```"))],
    [prose("c", "Start at\n- `# YOUR CODE BEGINS`\nand write on.")],
    [prose("c", "Write between # YOUR CODE BEGINS and the line # YOUR CODE ENDS.")],
    [prose("c", "Start at # YOUR CODE BEGINS in each cell.")],
    [prose("c", solution("")), caseCell("d", 1, BY_HAND)],
    [inCode("def hint():\n    _64 = _b64.b64decode('eA==')\n    exec(_64)")],
    [inCode(yourCode(solution("x = 2")))],
    [inCode("_points = [(0, 1)]\n# Grader only runs this once.")],
  ])("nothing in %#", (...cells) => {
    expect(inspect(...cells).problems).toEqual([]);
  });
});

describe("withPoints", () => {
  const headers = [
    "_test_case = 'q'",
    "_test_case = 'q' # name\n_points = 2 # two",
    "x = 1; _test_case = 'q'; y = 2",
    "if x:\n\t_test_case = 'q'",
  ];

  it("sets one question's maximum, and nothing else", async () => {
    const points = fc.nat(100_000).map((hundredths) => hundredths / 100);
    await fc.assert(
      fc.property(fc.constantFrom(...headers), fc.constantFrom(0, 1), points, (header, at, max) => {
        const cells = ["a", "b"].map((id) => code(id, lines(header, hidden("assert x"))));
        for (const source of [notebookOf(cells), distributed(notebookOf(cells))]) {
          const { questions } = jupygrader.inspect(source);
          const changed =
            jupygrader.withPoints?.(source, questions[at] ?? expect.unreachable(), max) ?? source;
          expect(jupygrader.inspect(changed).questions).toEqual(
            questions.map((question, index) => (index === at ? { ...question, max } : question)),
          );
          const rest = ({ source }: Cell) => source.replace(/(; |\n\t?)_points = [\d.]+/, "");
          expect(changed.cells.map(rest)).toEqual(source.cells.map(rest));
        }
      }),
    );
  });

  it("refuses a question that is not there", () => {
    const absent = { name: "absent", kind: "auto" as const, max: 1, cellIds: [] };
    expect(() => jupygrader.withPoints?.(HIVES, absent, 2)).toThrow('no test case "absent"');
  });
});
