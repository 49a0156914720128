import { describe, expect, it } from "vitest";
import { readMarimo } from "@/lib/notebook/marimo";
import type { NotebookRun } from "@/lib/notebook/run";
import type { Notebook } from "@/lib/notebook/types";
import {
  cellText,
  checkCall,
  hiddenTests,
  MARIMO_HEADER,
  marimoNotebook,
  marksCell,
  runOf,
  solution,
  writtenAnswer,
} from "@/testing/mograder";
import { TIDES } from "@/testing/mograder-tides";
import { mograder } from ".";

const ANSWER = solution("x = 1");
const CHECK = 'check("Q1: a", [(x == 1, "no")])';
const MARKS = marksCell('{"Q1": 2}');

const questionsOf = (source: Notebook, run?: NotebookRun) =>
  mograder.inspect(source, run).questions.map((q) => `${q.name} ${q.kind} ${q.max} ${q.cellIds}`);

const problemsOf = (source: Notebook, run?: NotebookRun) =>
  mograder.inspect(source, run).problems.map((p) => `${p.severity} ${p.cell ?? "-"}: ${p.message}`);

const matching = (...patterns: RegExp[]) => patterns.map((each) => expect.stringMatching(each));

describe("questions", () => {
  const tides = readMarimo(TIDES, "tides.py");

  it("are read from the text alone", () => {
    expect(mograder.detect(tides)).toBe(true);
    expect(mograder.inspect(tides)).toMatchObject({ problems: [], allOrNothing: false });
    expect(questionsOf(tides)).toEqual([
      "Q1 auto 10 cell-6",
      "Q2 auto 6 cell-9",
      "Q3 auto 4 cell-11",
      "Discussion manual 5 cell-13",
    ]);
  });

  it("take their labels from the run", () => {
    const calls = [
      checkCall("Q2: Ten feet"),
      checkCall("Q2: Ten feet", 1),
      checkCall("Q2: Other depths", 1, 2),
    ];
    expect(mograder.inspect(tides, runOf({ "cell-9": calls })).questions[1]?.labels).toEqual([
      { label: "Q2: Ten feet", weight: 1, hidden: false, cellId: "cell-9" },
      { label: "Q2: Other depths", weight: 3, hidden: true, cellId: "cell-9" },
    ]);
  });

  it.each([
    ["in the visible call", `check("Q1: a", [\n(x, "a"),\n${hiddenTests('(x > 1, "b"),')}\n])`],
    [
      "added to its list",
      `_all = []\n${hiddenTests('_all.append((x, "b"))')}\ncheck("Q1: a", _all)`,
    ],
    ["in a second call", `${CHECK}\n${hiddenTests(CHECK)}`],
  ])("hide a label with hidden conditions %s", (_, cell) => {
    const run = runOf({ "cell-3": [checkCall("Q1: a", 1, 1)] });
    const [question] = mograder.inspect(marimoNotebook(MARKS, ANSWER, cell), run).questions;
    expect(question?.labels).toMatchObject([{ hidden: true }]);
  });

  it.each([
    'grader.check("Q1: a", [])',
    "check(label='Q1', checks=[])",
    'for _n in range(3):\n    check(f"Q1: case {_n}", [])',
    'from mograder.runtime import check as _test\n_test("Q1: a", [])',
  ])("are automatic with %j", (cell) => {
    expect(questionsOf(marimoNotebook(MARKS, ANSWER, cell))).toEqual(["Q1 auto 2 cell-3"]);
  });

  it.each([`# ${CHECK}`, `mo.md('${CHECK}')`, 'solver.check("Q1: a", [])', solution(CHECK)])(
    "are manual with %j",
    (cell) => {
      expect(mograder.inspect(marimoNotebook(MARKS, cell)).questions[0]?.kind).toBe("manual");
    },
  );

  it("are all or nothing under the old Grader", () => {
    const source = marimoNotebook(marksCell('{"Q1": 2}', "Grader(mo, _marks)"));
    expect(mograder.inspect(source).allOrNothing).toBe(true);
  });

  it("are one holistic mark without a marks table", () => {
    const source = marimoNotebook("from mograder.runtime import check", ANSWER, CHECK);
    expect(questionsOf(source)).toEqual(["overall manual 100 cell-2"]);
    expect(problemsOf(source)).toEqual([]);
    const plain = marimoNotebook("x = 1");
    expect(mograder.detect(plain)).toBe(false);
    expect(questionsOf(plain)).toEqual(["overall manual 100 cell-1"]);
    expect(problemsOf(plain)).toEqual(matching(/^warning.*no mograder markup/, /^warning.*no ###/));
  });
});

describe("manual questions", () => {
  const marks = marksCell('{"Q1": 1, "Q10": 2}');
  const [first, second] = [writtenAnswer("First.", "_response"), writtenAnswer("Second.")];

  it("find their answers by heading, then by order", () => {
    const headed = marimoNotebook(
      marks,
      'mo.md("## Question 10")',
      first,
      'mo.md("**Q1.** Why?")',
      second,
    );
    expect(questionsOf(headed)).toEqual(["Q1 manual 1 cell-5", "Q10 manual 2 cell-3"]);
    expect(questionsOf(marimoNotebook(marks, first, ANSWER, second))).toEqual([
      "Q1 manual 1 cell-2",
      "Q10 manual 2 cell-4",
    ]);
  });

  it("fall back on the code that no check covers", () => {
    const source = marimoNotebook(
      marksCell('{"Q1": 1, "Plot": 2}'),
      ANSWER,
      CHECK,
      solution("draw()"),
    );
    expect(mograder.inspect(source).questions[1]).toMatchObject({
      cellIds: ["cell-4"],
      guide: { modelAnswer: { type: "code", source: solution("draw()") } },
    });
  });

  it("have the model answer and the marking scale as their guide", () => {
    const scale =
      'mo.md(r"""\n/// details | Marking Scale\n    type: info\n\n- 5: clear\n///\n""")';
    expect(
      mograder.inspect(marimoNotebook(marks, first, second, scale)).questions[1]?.guide,
    ).toEqual({
      modelAnswer: { type: "markdown", source: "Second." },
      markScheme: "- 5: clear",
    });
  });
});

describe("problems", () => {
  it("are all listed, with their cells", () => {
    const source = marimoNotebook(
      marksCell('{"Q1": 0}'),
      "### BEGIN SOLUTION\nx = 1",
      "### END HIDDEN TESTS",
      solution(hiddenTests("y = 1")),
      "# Begin solution\nz = 1  ### END SOLUTION",
      'check("Q7: a", [])',
      `for _n in range(2):\n${`${ANSWER}\n${CHECK}`.replace(/^/gm, "    ")}`,
      cellText(CHECK, "return", "@app.cell(disabled=True)"),
    );
    expect(problemsOf(source)).toEqual(
      matching(
        /^warning 1: Q1 is worth 0/,
        /^error 2: ### BEGIN SOLUTION on line 1 has no ### END/,
        /^error 3: ### END HIDDEN TESTS on line 1 has no ### BEGIN/,
        /^error 4: ### BEGIN HIDDEN TESTS on line 2 is inside/,
        /^error 5: "# Begin solution" looks like a marker/,
        /^error 5: "### END SOLUTION" looks like a marker/,
        /^warning 6: Q7 has a check but is not in the marks table/,
        /^error 7: One statement here holds both/,
        /^warning 8: This cell is disabled/,
      ),
    );
  });

  it("include markers around whole cells, which would hide nothing", () => {
    const text = MARIMO_HEADER + cellText(MARKS) + solution(cellText("x = 1"));
    expect(problemsOf(readMarimo(text, "a.py")).filter((p) => p.startsWith("error"))).toEqual(
      matching(/BEGIN SOLUTION is outside/, /END SOLUTION is outside/),
    );
  });

  it("do not include a parameter that happens to be called check", () => {
    const cell = `def f(check=True):\n${`${ANSWER}\nif check: g()`.replace(/^/gm, "    ")}`;
    expect(problemsOf(marimoNotebook(MARKS, cell, CHECK))).toEqual([]);
  });

  it.each([
    "load()",
    "{}",
    '{"Q1": 2 * 3}',
    '{"Q1": -1}',
    '{"Q1": "2"}',
    '{"Q1": 1, "Q1": 2}',
    '{"Q1": 1} | more',
    '{"Q1": 1}\n_marks["Q2"] = 2',
    "{**others}",
    "{k: 1 for k in keys}",
  ])("include the marks table %j", (table) => {
    expect(problemsOf(marimoNotebook(marksCell(table), ANSWER, CHECK))).toEqual(
      matching(/^error 1: The marks table/),
    );
  });

  it("do not include a table with comments, decimals and odd keys", () => {
    const source = marimoNotebook(marksCell(`{\n  '2': 1.5,  # {a}\n  "1 }": 1_0,\n}`));
    expect(questionsOf(source)).toEqual(["2 manual 1.5 ", "1 } manual 10 "]);
  });

  it("include a second table, a table with no marker, and no checks", () => {
    expect(problemsOf(marimoNotebook(MARKS, MARKS, ANSWER, CHECK))).toEqual(
      matching(/^error 2: .*second/),
    );
    expect(problemsOf(marimoNotebook(MARKS.replace(/# ===.*/, ""), ANSWER))).toEqual(
      matching(/^warning -: There is no check/, /^warning 1: Grader is used but/),
    );
  });

  it("include a check on a written answer that the release turns into Markdown", () => {
    const source = marimoNotebook(MARKS, writtenAnswer("A"), 'check("Q1", [(response_text, "")])');
    expect(problemsOf(source)).toEqual(matching(/^warning 3: This cell reads response_text/));
  });

  it("include what went wrong in the source's run, as warnings", () => {
    const checks = ["Q1", "Q2", "Q3"].map((key) => `check("${key}: a", x)`);
    const source = marimoNotebook(marksCell('{"Q1": 1, "Q2": 1, "Q3": 1}'), ANSWER, ...checks);
    const run = runOf({
      "cell-3": [checkCall("Q1: wait"), checkCall("Q1: a", 1), checkCall("Q1: a", 1, -1)],
      "cell-4": [checkCall("Q2: a")],
      "cell-5": { state: "error" },
    });
    expect(problemsOf(source, run)).toEqual(
      matching(
        /^warning 3: .*"Q1: wait" is still waiting.*carries no marks/,
        /^warning 3: .*"Q1: a" fails on the source's own solution: condition 2/,
        /^warning 3: .*"Q1: a" is called 2 times/,
        /^warning 4: .*Q2 is marked by hand/,
        /^warning 5: .*raised an error\. Checks that it did not reach carry no marks/,
        /^warning 5: .*never reached the check of Q3/,
      ),
    );
    const kinds = mograder.inspect(source, run).questions.map(({ kind }) => kind);
    expect(kinds).toEqual(["auto", "manual", "manual"]);
  });

  it.each(["timed_out", "out_of_memory", "crashed"] as const)(
    "refuse a run in which %s cut off a check",
    (state) => {
      const source = marimoNotebook(marksCell('{"Q1": 6}'), ANSWER, 'check("Q1: a", x)', "plot()");
      const checks = [checkCall("Q1: a", 1)];
      const errorsIn = (cells: Parameters<typeof runOf>[0]) =>
        problemsOf(source, runOf(cells)).filter((problem) => problem.startsWith("error"));
      expect(errorsIn({ "cell-3": { state, checks } })).toEqual(
        matching(/^error 3: .*cannot be weighed/),
      );
      expect(errorsIn({ "cell-2": { state }, "cell-3": { state: "not_run" } })).toEqual(
        matching(/^error 2: /),
      );
      expect(errorsIn({ "cell-3": checks, "cell-4": { state } })).toEqual([]);
    },
  );
});
