import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NO_JUDGEMENT, type Note } from "@/lib/marks/judgement";
import { readMarimo } from "@/lib/notebook/marimo";
import type { CellResult, NotebookRun } from "@/lib/notebook/run";
import type { Notebook } from "@/lib/notebook/types";
import { assignmentOf } from "@/testing/answers";
import { checkCall, edit, runOf as marimoRun } from "@/testing/mograder";
import { ALL_RIGHT, answer, TIDES as MARIMO, RIGHT } from "@/testing/mograder-tides";
import {
  addAfter,
  type Change,
  code,
  manualCell,
  notebookOf,
  prose,
  replace,
  runOf,
  solution,
  solve,
  TIDES,
  write,
} from "@/testing/nbgrader";
import { type Answer, answersIn, type HandedIn } from "./answer";
import { basesIn } from "./basis";
import { carry } from "./carrying";
import { groupAnswers } from "./grouping";
import { moveNotes } from "./move-notes";

type Assignment = ReturnType<typeof assignmentOf>;
type Extras = { run?: NotebookRun; files?: HandedIn[] };

const tides = assignmentOf(TIDES);
const marimoSource = readMarimo(MARIMO, "hw.py");
const marimo = assignmentOf(marimoSource, marimoRun({ "cell-6": [checkCall("Q1: Levels", 1, 2)] }));

function answerTo(
  { blueprint, dialect, cellsAfter }: Assignment,
  id: string,
  changes: Change[],
  { run, files = [] }: Extras = {},
) {
  const cells = cellsAfter(...changes);
  const scores = new Map(
    blueprint.plans.flatMap(({ question }) =>
      run
        ? [
            [
              question.id,
              dialect.score(question, { cells, repairs: [] }, run, { allOrNothing: false }),
            ] as const,
          ]
        : [],
    ),
  );
  const found = new Map(answersIn(blueprint, { cells, run, scores, files })).get(id);
  if (!found) throw new Error(`There is no question ${id}.`);
  return found;
}

const raises = (name: string, message: string, line = ""): Partial<CellResult> => ({
  state: "error",
  outputs: [
    {
      type: "error",
      name,
      message,
      traceback: ["Traceback:", "  Cell In[3], line 1", `    ${line}`],
    },
  ],
});

describe("an answer", () => {
  test.each<[string, boolean, Change[]]>([
    ["as released", true, []],
    ["emptied", true, [write("mean", "")]],
    ["with another placeholder", true, [write("mean", "def mean(xs):\n    pass")]],
    [
      "with only a comment",
      false,
      [write("mean", "def mean(xs):\n    # Add, then divide.\n    pass")],
    ],
    ["with a cell added beside it", false, [addAfter("mean", prose("note", "I ran out of time."))]],
  ])("%s is blank: %s", (_, blank, changes) => {
    expect(answerTo(tides, "mean-test", changes).blank).toBe(blank);
  });

  test("differs by its pictures, though its text is the same", () => {
    const pasted = (png: string) =>
      replace("why", (cell) => [
        {
          ...cell,
          source: "![](attachment:a.png)",
          attachments: { "a.png": { "image/png": png } },
        },
      ]);
    const linked = (hash: string) =>
      answerTo(tides, "why", [write("why", "![](a.png)")], {
        files: [{ path: "ada/a.png", hash }],
      });
    expect(answerTo(tides, "why", [pasted("AA")]).shape).not.toBe(
      answerTo(tides, "why", [pasted("BB")]).shape,
    );
    expect(linked("1").shape).not.toBe(linked("2").shape);
    expect(linked("1").shape).toBe(linked("1").shape);
  });

  test("keeps the name of a variable that the student's other cells use", () => {
    const shapeWith = (name: string, elsewhere: string) =>
      answerTo(tides, "mean-test", [write("mean", `${name} = 1`), write("peak", elsewhere)]).shape;
    expect(shapeWith("aa", "peak = 1")).toBe(shapeWith("bb", "peak = 1"));
    expect(shapeWith("aa", "peak = aa")).not.toBe(shapeWith("bb", "peak = aa"));
  });

  test("that is marked by hand has another outcome when it draws another figure", () => {
    const source = notebookOf([manualCell(code("plot", solution("draw()")), 2)]);
    const outcome = (png: string, address: string) => {
      const data = { "image/png": png, "text/plain": `<Axes at 0x${address}>` };
      const run = runOf(source, { plot: { outputs: [{ type: "display", data }] } });
      return answerTo(assignmentOf(source), "plot", [write("plot", "draw()")], { run }).outcome;
    };
    expect(outcome("AA", "7f00aa11")).toBe(outcome("AA", "7f00bb22"));
    expect(outcome("AA", "7f00aa11")).not.toBe(outcome("BB", "7f00aa11"));
  });
});

describe("a failure", () => {
  const failure = (results: Record<string, Partial<CellResult>>) =>
    answerTo(tides, "mean-test", [solve], { run: runOf(TIDES, results) }).failure;
  const [VISIBLE, HIDDEN] = [
    "assert abs(mean(heights) - 2) < TOLERANCE",
    "assert abs(mean([4, 7]) - 5.5) < TOLERANCE",
  ];
  const printed = (text: string): Partial<CellResult> => ({
    value: "1",
    outputs: [{ type: "stream", name: "stdout", text }],
  });

  test.each<[Partial<CellResult>, string | undefined]>([
    [{}, undefined],
    [{ state: "timed_out" }, "Timed out"],
    [raises("AssertionError", "", VISIBLE), `AssertionError: ${VISIBLE}`],
    [
      raises("AssertionError", "should be 2, not 2.75", VISIBLE),
      "AssertionError: should be 2, not …",
    ],
    [
      raises("OSError", "<map at 0x7f12ab34> in /tmp/x1/a.py, line 7"),
      "OSError: <map at 0x…> in …, line …",
    ],
    [printed("✓ few\n✗ many: got 17"), "1 of 2: ✗ many: got …"],
  ])("of %j reads %j", (result, label) => {
    expect(failure({ "mean-test": result })?.label).toBe(label);
  });

  test("is told by the assertion, not by the value that broke it", () => {
    const key = (message: string, line: string) =>
      failure({ "mean-test": raises("AssertionError", message, line) })?.key;
    expect(key("got 3.1", VISIBLE)).toBe(key("got -8", VISIBLE));
    expect(key("got 3.1", VISIBLE)).not.toBe(key("got 3.1", HIDDEN));
  });

  test("is the answer's own error where that left a name undefined", () => {
    const mean = raises("SyntaxError", "expected ':' (123.py, line 1)");
    expect(failure({ mean, "mean-test": raises("NameError", "no mean") })?.label).toBe(
      "SyntaxError: expected ':'",
    );
  });

  test("in marimo is the failed conditions, or the error of the cell that was needed", () => {
    const label = (cells: Parameters<typeof marimoRun>[0]) =>
      answerTo(marimo, "Q1", ALL_RIGHT, { run: marimoRun(cells) }).failure?.label;
    expect(label({ "cell-6": [checkCall("Q1: Levels", 1, -2)] })).toBe("condition 2");
    expect(
      label({ "cell-5": raises("ZeroDivisionError", "by zero"), "cell-6": { state: "not_run" } }),
    ).toBe("ZeroDivisionError: by zero");
  });
});

test("groups are of two or more, share their outcome and never share a member", async () => {
  const few = fc.constantFrom("a", "b", "c");
  const answers = fc
    .record({ blank: fc.boolean(), shape: few, outcome: few })
    .map((given): { answer: Answer } => ({
      answer: {
        ...given,
        digest: "",
        failure: given.outcome === "a" ? null : { key: given.outcome, label: "" },
      },
    }));
  await fc.assert(
    fc.property(fc.array(answers, { maxLength: 12 }), (all) => {
      const groups = groupAnswers(all);
      const grouped = groups.flatMap(({ members }) => members);
      expect(new Set(grouped).size).toBe(grouped.length);
      for (const { kind, members } of groups) {
        const distinct = (part: keyof Answer) =>
          new Set(members.map(({ answer }) => answer[part])).size;
        expect(members.length).toBeGreaterThan(1);
        expect([distinct("outcome"), distinct("blank")]).toEqual([1, 1]);
        if (kind === "identical") expect(distinct("shape")).toBe(1);
        if (kind === "failing") expect(members.every(({ answer }) => answer.failure)).toBe(true);
      }
      expect(groupAnswers(all.filter((each) => !grouped.includes(each)))).toEqual([]);
    }),
  );
});

describe("a mark", () => {
  /** By question, `true` where a mark is carried from one attempt to the next, or else why not. */
  function verdicts(source: Notebook, first: Change[], then: Change[], files: HandedIn[] = []) {
    const { blueprint, cellsAfter } = assignmentOf(source);
    const attempt = (changes: Change[], own: HandedIn[]) => ({
      bases: new Map(basesIn(blueprint, cellsAfter(...changes), own)),
      notebooks: [],
    });
    const [from, to] = [attempt(first, []), attempt([...first, ...then], files)];
    return Object.fromEntries(
      blueprint.plans.map(({ question: { id } }) => {
        const verdict = carry({ ...NO_JUDGEMENT, points: 1 }, id, from, to);
        return [id, typeof verdict === "string" ? verdict : true];
      }),
    );
  }
  const done = [solve, write("why", "Two bulges.")];

  test("is carried unless its answer, or code that ran before it, has changed", () => {
    expect(verdicts(TIDES, done, [write("peak", "peak = 3")])).toEqual({
      "mean-test": true,
      "peak-test": "answer",
      "order-test": "answer",
      why: true,
      style: "answer",
    });
    expect(verdicts(TIDES, done, [write("mean", "mean = 1")])).toMatchObject({
      "peak-test": "code",
      why: true,
    });
    expect(verdicts(TIDES, done, [write("why", "Two  bulges.")])).toMatchObject({
      "peak-test": true,
      why: "answer",
    });
    expect(verdicts(TIDES, done, [], [{ path: "data.csv", hash: "1" }])).toMatchObject({
      "mean-test": "files",
      why: true,
    });
  });

  test("on a figure is not carried when its data has changed", () => {
    const source = notebookOf([
      manualCell(code("data", solution("xs = [1]")), 1),
      manualCell(code("plot", solution("draw(xs)")), 2),
    ]);
    expect(
      verdicts(
        source,
        [write("data", "xs = [1]"), write("plot", "draw(xs)")],
        [write("data", "xs = [2]")],
      ),
    ).toEqual({ data: "answer", plot: "code" });
  });

  test("on a blank answer is not carried when a cell was added anywhere", () => {
    expect(verdicts(TIDES, [solve], [addAfter("title", prose("late", "Two bulges."))]).why).toBe(
      "code",
    );
  });

  test("in marimo survives a change to a function that it does not need", () => {
    expect(verdicts(marimoSource, ALL_RIGHT, [edit.replace("12 * 0.0254", "0.3")])).toEqual({
      Q1: true,
      Q2: "answer",
      Q3: true,
      Discussion: true,
    });
    expect(
      verdicts(marimoSource, [RIGHT.metres, RIGHT.discussion], [answer.rises("HEIGHTS.pop()")]),
    ).toMatchObject({ Q2: "code", Discussion: true });
  });
});

test("notes follow their line and their added cell, or are left out", () => {
  const work = (mean: string, id: string) => [
    {
      path: "hw",
      cells: tides.cellsAfter(write("mean", mean), addAfter("mean", code(id, "try_it()"))),
    },
  ];
  const note = (cellId: string, line: number | null): Note => ({
    id: "n",
    notebook: "hw",
    cellId,
    line,
    text: "Hm.",
  });
  const notes = [
    note("mean", 1),
    note("mean", 2),
    note("mean", null),
    note("added:a", 1),
    note("gone", null),
  ];
  expect(moveNotes(notes, work("a = 1\nb = 2", "a"), work("# First\na = 1\nb = 3", "b"))).toEqual([
    note("mean", 2),
    note("mean", null),
    note("added:b", 1),
  ]);
});
