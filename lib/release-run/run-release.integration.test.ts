import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import { inspectSource, readSource } from "@/lib/dialects/source";
import { inspectByRunning } from "@/lib/jobs/inspect-by-running";
import { writeNotebook } from "@/lib/notebook/file";
import { namedBytes } from "@/testing/course-files";
import { HIVES } from "@/testing/jupygrader";
import { marimoNotebook, marksCell } from "@/testing/mograder";
import * as nb from "@/testing/nbgrader";
import type { Surprise } from "./judge";
import { runRelease } from "./run-release";

const { lines, code, answerCell, testCell, solution, hidden } = nb;
const conditions = { limits: DEFAULT_LIMITS };

const told = (surprises: Surprise[]) =>
  surprises.map(({ kind, cell, message }) => `${cell} ${kind}: ${message}`);

test("a Jupyter release: stubs and their dependants may fail, and nothing else", async () => {
  const notebook = nb.notebookOf([
    code("data", "table = {}\ndef report():\n    return area(1) + 1"),
    answerCell("area", lines("def area(r):", solution("return 3 * r * r", "    "))),
    answerCell("fill", solution('table["a"] = 1\nradius = 2\nopen("out.txt", "w").write("1")')),
    code("calls-stub", "report()"),
    code("reads-change", 'table["a"]'),
    code("reads-their-file", 'open("out.txt").read()'),
    testCell("fair", 1, "assert radius == 2"),
    code("needs-name", "print(radius)"),
    answerCell("list", lines("sizes = [", solution("1, 2"), "]")),
    code("no-file", 'rows = open("gone.csv").read()'),
    code("follows", "len(rows)"),
    code("withheld", "import key"),
    code("broken", "1 / 0"),
    testCell("free", 2, lines("assert callable(area)", hidden("limit = 5"))),
    testCell("hidden-only", 1, hidden("assert area(2) == 12")),
    code("needs-hidden", "print(limit)"),
  ]);
  const files = namedBytes({ "hw.ipynb": writeNotebook(notebook), "key.py": solution("k = 1") });
  const steps: number[] = [];
  const subject = { files, ...inspectSource(readSource(files), []) };
  const surprises = await runRelease(subject, conditions, async (done, total) => {
    steps.push(done / total);
  });
  expect(told(surprises)).toEqual([
    expect.stringMatching(/^8 name: .* needs radius, which only the solution in cell 3 defines/),
    expect.stringMatching(/^9 syntax: .*SyntaxError/),
    expect.stringMatching(/^10 file: This cell needs gone.csv, which is not in the release/),
    "12 file: This cell needs key.py, which students do not get.",
    expect.stringMatching(/^13 failure: .*ZeroDivisionError/),
    expect.stringMatching(/^16 name: .* needs limit, which only a removed part of cell 14/),
    expect.stringMatching(/^14 free_marks: The untouched release earns 2 of 2 on "free"/),
  ]);
  expect(steps).toEqual([0, 0.5]);
});

test("a marimo release, whose checks may give part of their marks away", async () => {
  const notebook = marimoNotebook(
    marksCell('{"Q1": 4, "Q2": 2}'),
    "print(twice(2) + 1)",
    lines("def twice(x):", solution("y = 2 * x", "    "), "    return y"),
    'check("Q1: twice", [(callable(twice), "a function"), (twice(2) == 4, "doubles", 3)])',
    solution("half = 2.5"),
    'check("Q2: half", [(half == 2.5, "halves")])',
    "print(half)",
  );
  const files = namedBytes({ "hw.py": writeNotebook(notebook) });
  const subject = { files, ...(await inspectByRunning(files, [], conditions)) };
  expect(told(await runRelease(subject, conditions))).toEqual([
    expect.stringMatching(/^7 name: .* needs half, which only the solution in cell 5 defines/),
    expect.stringMatching(/^4 free_marks: The untouched release earns 1 of 4 on "Q1"/),
  ]);
});

test("a jupygrader release, whose empty stubs and magics are no fault", async () => {
  const files = namedBytes({ "hw.ipynb": writeNotebook(HIVES) });
  const subject = { files, ...inspectSource(readSource(files), []) };
  expect(told(await runRelease(subject, conditions))).toEqual([
    expect.stringMatching(/free_marks: .* on "order-test"/),
  ]);
});
