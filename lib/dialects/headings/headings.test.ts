import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { only } from "@/db/rows";
import { blueprintOf } from "@/lib/answers/blueprint";
import { isStudents } from "@/lib/answers/cells";
import { excerptsOf } from "@/lib/answers/excerpt";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { readMarimo } from "@/lib/notebook/marimo";
import type { Notebook } from "@/lib/notebook/types";
import { type Files, namedBytes } from "@/testing/course-files";
import { BUS, BUS_TEXT, BUS_WORK, MEAN, marimoFile, md } from "@/testing/headings";
import * as nb from "@/testing/nbgrader";
import type { Reading } from "../reading";
import { inspectSource, readSource } from "../source";
import { headings } from ".";

const { code, prose, notebookOf } = nb;

function read(files: Files, reading?: Reading) {
  const whole = readSource(namedBytes(files), reading);
  const source = only(whole.notebooks);
  const { questions, problems } = inspectSource(whole, []);
  const blueprint = blueprintOf(source, questions);
  function grade(submitted: Notebook) {
    const { cells, repairs } = source.dialect.rebuild(source.notebook, submitted);
    const excerpts = excerptsOf(blueprint, cells);
    const work = excerpts.map((each) => each.work.filter(isStudents).map((cell) => cell.source));
    return { cells, excerpts, work, repairs: repairs.map(({ message }) => message) };
  }
  const maxima = questions.map(({ id, max }) => `${id} ${max}`);
  return { ...source, questions, maxima, problems, grade };
}

const ipynb = (...texts: string[]) => ({
  "hw.ipynb": writeIpynb(notebookOf(texts.map((text, at) => prose(`p${at}`, text)))),
});

const bus = read({ "bus.ipynb": BUS_TEXT });
const gradeBus = (...changes: nb.Change[]) => bus.grade(nb.submit(BUS, ...changes));

describe("the source", () => {
  test("its headings are questions, less subtotals and extra credit", () => {
    expect(bus.maxima).toEqual(["Part 1 4", "The outlier 2.5", "Advice 3.5"]);
    expect(bus.problems.map(({ message }) => message)).toEqual([
      expect.stringContaining("as it is, less its outputs"),
      expect.stringContaining("“Advice” has 1 point of extra credit"),
    ]);
  });

  test("points outside a heading make no question, and draw one warning", () => {
    const { maxima, problems } = read(ipynb("# A (1 pt)", "**B (2 pts)**", "C (3 pts)\n---"));
    expect(maxima).toEqual(["A 1"]);
    expect(problems.slice(1)).toMatchObject([
      { cell: 2, message: expect.stringMatching(/not a heading.*1 later line/) },
    ]);
  });

  test("it is the last resort, and no stored version turns to it", () => {
    const marked = notebookOf([...BUS.cells, nb.testCell("t", 1, "pass")]);
    expect(bus.dialect.id).toBe("headings");
    expect(read({ "hw.ipynb": writeIpynb(marked) }).dialect.id).toBe("nbgrader");
    const headed = notebookOf([nb.lockedCell(prose("header", "Work alone.")), ...BUS.cells]);
    expect(read({ "hw.ipynb": writeIpynb(headed) }).maxima).toEqual(bus.maxima);
    const solved = notebookOf([...BUS.cells, code("s", nb.solution("x = 1"))]);
    expect(read({ "hw.ipynb": writeIpynb(solved) }).dialect.id).toBe("nbgrader");
    expect(read(ipynb("# No points")).dialect.id).toBe("nbgrader");
    expect(read({ "bus.ipynb": BUS_TEXT }, { byFormat: true }).questions).toEqual([]);
    const plain = { "hw.py": marimoFile(md("# A (2 pts)")) };
    expect(read(plain).dialect.id).toBe("marimo-headings");
    expect(read(plain, { byFormat: true }).maxima).toEqual(["overall 100"]);
  });

  test("choosing it for a notebook with solutions is an error", () => {
    const chosen = { "hw.ipynb": "headings" } as const;
    const { problems } = read({ "hw.ipynb": writeIpynb(nb.TIDES) }, { chosen });
    const cells = problems.flatMap(({ severity, cell }) => (severity === "error" ? cell : []));
    expect(cells).toEqual([5, 6, 8, 12, 13]);
  });

  test("jupygrader's solutions are kept back from a notebook that has no test cases", () => {
    const solved = code("s", "# YOUR CODE BEGINS\nsecret = 42\n# YOUR CODE ENDS");
    const staff = prose("g", "# grader_only\nA secret note");
    const source = read({
      "hw.ipynb": writeIpynb(notebookOf([staff, prose("a", "# A (2 pts)"), solved])),
    });
    const released = source.dialect.release(source.notebook, "hw");
    expect(source.maxima).toEqual(["A 2"]);
    expect(writeIpynb(released)).not.toContain("secret");
    const cells = nb.write("s", "mine = 1")(released.cells);
    expect(source.grade({ ...released, cells }).work).toEqual([["mine = 1"]]);
  });

  test("repeated titles, deductions, a bonus and comments are all read", () => {
    const texts = ["# Q (1 pt)\n# Q (2 pts)", "# Late (-1 pt)", "# Bonus (3 pts)"];
    expect(read(ipynb(...texts)).maxima).toEqual(["Q 1", "Q (2) 2", "Bonus 0"]);
    const commented = writeIpynb(notebookOf([code("a", "# Part 1 (10 points)\nx = 1")]));
    expect(read({ "hw.ipynb": commented }).maxima).toEqual(["Part 1 10"]);
  });

  test("new points are written in the heading and its subtotal, or refused", () => {
    const setFirst = (source: ReturnType<typeof read>, at: number, max: number) =>
      headings.withPoints?.(source.notebook, only(source.questions.slice(at, at + 1)), max);
    const titles = setFirst(bus, 2, 5)?.cells.map(({ source }) => source.split("\n")[0]);
    expect(titles).toContain("## Part 2 (7.5 points)");
    expect(titles).toContain("### Advice (5 points + 1 extra credit)");
    const twice = setFirst(read(ipynb("# Q (1 pt)\n# Q (1 pt)")), 1, 4);
    expect(twice?.cells[0]?.source).toBe("# Q (1 pt)\n# Q (4 pt)");
    expect(() => setFirst(bus, 0, 0)).toThrow("Edit the heading itself");
  });
});

describe("a student's notebook", () => {
  test("each question shows its section, under its prompt", () => {
    const { excerpts, work, repairs } = gradeBus(...BUS_WORK);
    expect(work).toEqual([[MEAN, "print(sorted(minutes_late)[6])"], [], ["Quote the median."]]);
    expect(excerpts.map(({ prompts }) => prompts[0]?.id)).toEqual(["part-1", "part-2a", "part-2b"]);
    expect([excerpts[1]?.cells.map(({ id }) => id), repairs]).toEqual([["outlier"], []]);
  });

  test("nothing is ever given an automatic zero", () => {
    const rebuilt = headings.rebuild(BUS, BUS);
    for (const question of bus.questions) {
      const score = headings.score(question, rebuilt, nb.runOf(rebuilt), { allOrNothing: false });
      expect(score).toEqual({ points: null, state: "needs_marking" });
    }
  });

  test("a heading is known without its id, points or wording, and raising it is pointed out", () => {
    const edits = [nb.write("part-1", "# part 1"), nb.write("part-2b", "### Advice (35 points)")];
    const { work, repairs } = gradeBus(...BUS_WORK, ...edits, nb.strip);
    expect(work[0]).toContain(MEAN);
    expect(work.slice(1)).toEqual([[], ["### Advice (35 points)", "Quote the median."]]);
    expect(repairs).toEqual(["The heading “Advice” had its points changed, to no effect."]);
  });

  test("deleted code stays deleted, and work around a deleted heading is shown with both", () => {
    const { cells, work, repairs } = gradeBus(
      nb.addAfter("outlier", prose("mine", "The median.")),
      ...["part-2b", "advice", "averages"].map(nb.remove),
    );
    expect(cells.map(({ id }) => id)).not.toContain("averages");
    expect(work).toEqual([[], ["The median."], ["The median."]]);
    expect(repairs).toEqual([expect.stringContaining("“Advice” was missing")]);
  });

  test("work under a heading that was written out again goes to that question too", () => {
    const below = nb.addAfter("advice", prose("again", "## Part 1"));
    const { work } = gradeBus(below, nb.addAfter("again", code("late", MEAN)));
    expect(work[0]).toEqual(["## Part 1", MEAN]);
  });

  test("an answer typed above the next heading, in its cell, is shown with both", () => {
    const typed = "It is 41.\n\n### Advice (3.5 points + 1 extra credit)";
    expect(gradeBus(nb.write("part-2b", typed)).work).toEqual([[], [typed], [typed]]);
  });

  test("whatever is deleted, each answer is shown with its question", () => {
    const answers = ["part-1", "part-2a", "part-2b"].map((id, at) =>
      nb.addAfter(id, code(`mine-${at}`, `answer_${at} = ${at}`)),
    );
    return fc.assert(
      fc.property(fc.subarray(BUS.cells), fc.boolean(), (deleted, losesIds) => {
        const losses = [...deleted.map(({ id }) => nb.remove(id)), ...(losesIds ? [nb.strip] : [])];
        const { cells, work } = gradeBus(...answers, ...losses);
        expect(new Set(cells.map(({ id }) => id)).size).toBe(cells.length);
        for (const at of [0, 1, 2]) expect(work[at]).toContain(`answer_${at} = ${at}`);
      }),
    );
  });

  test("marimo's sections are found as Jupyter's are", () => {
    const [first, second] = [md("## A (2 pts)\nSet x."), md("## B (3 pts)\nSet y.")];
    const source = read({ "hw.py": marimoFile(first, "x = None", second, "y = None") });
    const grade = (...cells: string[]) => source.grade(readMarimo(marimoFile(...cells), "hw.py"));
    const raised = md("## B (30 pts)\nSet y.");
    expect(source.maxima).toEqual(["A 2", "B 3"]);
    expect(grade(first, "z = 0", "x = 1", raised, "y = 2").work).toEqual([
      ["z = 0", "x = 1"],
      [raised, "y = 2"],
    ]);
    const { cells, work } = grade(first, "x = 1", "y = 2");
    expect(cells[2]).toMatchObject({ type: "markdown", source: "## B (3 pts)\nSet y." });
    expect(work[1]).toContain("y = 2");
  });
});
