import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readMarimo } from "@/lib/notebook/marimo";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { assignmentOf } from "@/testing/answers";
import { edit } from "@/testing/mograder";
import { ALL_RIGHT, TIDES as MARIMO } from "@/testing/mograder-tides";
import {
  addAfter,
  answerCell,
  type Change,
  code,
  lockedCell,
  manualCell,
  notebookOf,
  prose,
  solution,
  solve,
  TIDES,
  taskCell,
  testCell,
  write,
} from "@/testing/nbgrader";
import { isStudents } from "./cells";
import { excerptsOf } from "./excerpt";

/** By question: the ids of its prompt, then of its cells. */
function outline(source: Notebook, ...changes: Change[]) {
  const { blueprint, cellsAfter } = assignmentOf(source);
  const ids = (cells: Cell[]) => cells.map(({ id }) => id).join(" ");
  return Object.fromEntries(
    excerptsOf(blueprint, cellsAfter(...changes)).map(({ plan, prompts, cells }) => [
      plan.question.id,
      `${ids(prompts)} | ${ids(cells)}`,
    ]),
  );
}

describe("in Jupyter", () => {
  test("a question has its prompt, its answer and its test", () => {
    expect(outline(TIDES, solve)).toEqual({
      "mean-test": "mean-prompt | mean mean-test",
      "peak-test": "peak-prompt | peak peak-test",
      "order-test": "peak-prompt | peak order-test",
      why: "why-prompt | why",
      style: "style | mean peak",
    });
  });

  test.each([
    ["python", "def f(): 1", "def g(): 2", "x = f()", "assert x"],
    ["R", "f <- function() 1", "g <- function() 2", "x <- f()", "stopifnot(x)"],
  ])(
    "a %s test finds its answer by name, through the instructor's cells",
    (language, f, g, x, check) => {
      const cells = [
        answerCell("f", solution(f)),
        answerCell("g", solution(g)),
        lockedCell(code("x", x)),
        testCell("first", 1, check),
        testCell("second", 1, "g()"),
      ];
      expect(outline(notebookOf(cells, language))).toEqual({
        first: " | f first",
        second: " | g second",
      });
    },
  );

  test("a task takes the answers under it, and an answer that no test names is not lost", () => {
    const source = notebookOf([
      taskCell("plot", 2, "## Plot it"),
      answerCell("figure", solution("draw()")),
      prose("clean", "## Clean it"),
      answerCell("load", solution("rows = load()")),
      answerCell("drop", solution("rows.pop()")),
      testCell("count", 1, "assert len(rows) == 2"),
      manualCell(prose("why", "Because."), 1),
    ]);
    expect(outline(source)).toMatchObject({
      plot: "plot | figure",
      count: "clean | load drop count",
    });
  });

  test("added cells go with the question that they follow, and with any that uses them", () => {
    const found = outline(
      TIDES,
      addAfter("title", code("helper", "def top(xs):\n    return max(xs)")),
      write("peak", "peak = top(heights)"),
      addAfter("why", prose("more", "And the Sun.")),
      addAfter("peak", code("empty", " ")),
    );
    expect(found).toMatchObject({
      "mean-test": "mean-prompt | added:helper mean mean-test",
      "peak-test": "peak-prompt | added:helper peak peak-test",
      why: "why-prompt | why added:more",
    });
  });
});

describe("in marimo", () => {
  test("a check has the answer that it reads", () => {
    expect(outline(readMarimo(MARIMO, "hw.py"), ...ALL_RIGHT)).toMatchObject({
      Q1: "cell-4 | cell-5 cell-6",
      Q2: "cell-7 | cell-8 cell-9",
      Q3: "cell-7 | cell-10 cell-11",
      Discussion: "cell-12 | cell-13",
    });
  });

  test("one mark for everything has all the work and all the checks", () => {
    const source = readMarimo(
      MARIMO.replace(/ +(# === MOGRADER: MARKS|_marks =).*\n/g, ""),
      "hw.py",
    );
    expect(outline(source, edit.addAfter("HEIGHTS = ", "print(1)")).overall).toMatch(
      /^cell-4 cell-7 cell-12 \| added\S* cell-5 cell-6 cell-8 cell-9 cell-10 cell-11 cell-13$/,
    );
  });
});

test.each([
  ["Jupyter", TIDES],
  ["marimo", readMarimo(MARIMO, "hw.py")],
])("whatever a %s student writes, and wherever, some question shows it", async (_, source) => {
  const { blueprint, cellsAfter } = assignmentOf(source);
  const scribbles = fc.array(fc.tuple(fc.nat(30), fc.boolean()), { maxLength: 6 });
  await fc.assert(
    fc.property(scribbles, (all) => {
      const changes = all.map(
        ([place, adds], n): Change =>
          (cells) => {
            const at = place % cells.length;
            const text = `mine_${n} = ${n}`;
            if (adds) return cells.toSpliced(at, 0, code(`new-${n}`, text));
            return cells.map((cell, i) =>
              i === at ? { ...cell, source: `${cell.source}\n${text}` } : cell,
            );
          },
      );
      const cells = cellsAfter(...changes);
      // The task at the end of TIDES shows everything, and so would prove nothing.
      const excerpts = excerptsOf(blueprint, cells).filter(
        ({ plan, work }) =>
          plan.question.id !== "style" || work.every(({ role }) => role === "added"),
      );
      const shown = new Set(excerpts.flatMap(({ work }) => work));
      expect(cells.filter((cell) => isStudents(cell) && !shown.has(cell))).toEqual([]);
    }),
  );
});
