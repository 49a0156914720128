import { afterAll, beforeAll, expect, it } from "vitest";
import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell, Notebook } from "@/lib/notebook/types";
import {
  addAfter,
  answerCell,
  type Change,
  code,
  hidden,
  lines,
  lockedCell,
  manualCell,
  marked,
  notebookOf,
  prose,
  solution,
  solve,
  submit,
  TIDES,
  tagSkipped,
  testCell,
  write,
} from "@/testing/nbgrader";
import { type CourseMarks, createOracleCourse } from "@/testing/nbgrader-oracle";
import { autograde } from "@/testing/nbgrader-run";
import { nbgrader } from ".";

const ENDINGS = [
  "0",
  "-0.0",
  "1",
  "0.25",
  "1 / 3",
  "1e-7",
  "2.0",
  "-1",
  "float('nan')",
  "float('-inf')",
  "False",
  "None",
  "'1'",
  "[1]",
  "1;",
  "print(1)",
  "display(1)",
  "__import__('numpy').float64(0.5)",
];

const READINGS = { path: "data/readings.txt", bytes: new TextEncoder().encode("4 5 9\n") };

const GAUGE = notebookOf(
  tagSkipped("spoiler")([
    lockedCell(
      code("load", "readings = [int(n) for n in open('data/readings.txt').read().split()]"),
    ),
    answerCell(
      "stats",
      lines(solution("total = sum(readings)"), "# Now the range", solution("span = 5")),
    ),
    code("spoiler", "total = span = None"),
    testCell(
      "stats-test",
      1.5,
      lines("credit = 0.5 * (total == 18)", hidden("credit += span == 5"), "credit"),
    ),
    testCell("unseen", 1, hidden("assert span == 5")),
    testCell("free", 0, "assert total"),
    testCell("autograding", 1, "import os\nassert os.environ['NBGRADER_EXECUTION'] == 'autograde'"),
    manualCell(code("sketch", "print('café ~' * 3)"), 0.00005),
    manualCell(prose("reading", lines("The gauge shows:", solution("a rising tide"))), 2),
    { ...code("raw", "\\newpage"), type: "raw" },
    marked(code("unflagged", "x = 1"), {}),
    ...ENDINGS.map((ending, n) => testCell(`ending-${n}`, 2, `assert total == 18\n${ending}`)),
  ]),
);

const withMarkup = (cell: Cell, markup: object): Cell => ({
  ...cell,
  metadata: { nbgrader: markup },
});
const FLAGS = { grade: false, solution: false, locked: false };

const OLD_SCHEMAS = notebookOf([
  withMarkup(code("a", solution("x = 1")), { solution: true, grade_id: "a", points: "3" }),
  withMarkup(code("b", "assert x"), { grade: true, grade_id: "b", points: "1.5" }),
  withMarkup(code("c", "assert x"), { grade: true, grade_id: "c", points: "" }),
  withMarkup(code("d", "assert x"), { grade: true, grade_id: "d", points: -2 }),
  withMarkup(code("e", "x"), {}),
  withMarkup(code("f", "x"), { ...FLAGS, locked: true, grade_id: "f", schema_version: 1 }),
  withMarkup(code("g", "x"), {
    ...FLAGS,
    grade: true,
    grade_id: "g",
    points: 1,
    schema_version: 2,
  }),
]);

const GRADED: Record<string, Notebook> = { tides: TIDES, gauge: GAUGE };
const RELEASED_ONLY: Record<string, Notebook> = {
  old: OLD_SCHEMAS,
  ...Object.fromEntries(
    ["R", "matlab", "octave", "sas", "java"].map((language) => [
      language,
      notebookOf([answerCell("a", solution("x = 1", "\t")), answerCell("b", "y = 2")], language),
    ]),
  ),
};

const STUDENTS: Record<string, Record<string, Change[]>> = {
  imogen: {
    tides: [solve, write("why", "The Moon.")],
    gauge: [write("stats", "total, span = sum(readings), 5"), write("sketch", "print('~')")],
  },
  tariq: {
    tides: [
      write("mean", "def mean(xs):\n    return 2"),
      write("peak", "heights.sort()\npeak = heights[-1]"),
      addAfter("imports", code("slip", "print(")),
    ],
    gauge: [write("stats", "total, span = 18, 4"), write("reading", "")],
  },
  wen: {},
};

const workOf = (student: string) =>
  Object.entries(GRADED).map(([name, source]) => {
    const submitted = submit(source, ...(STUDENTS[student]?.[name] ?? []));
    return { name, source, submitted };
  });

let course: Awaited<ReturnType<typeof createOracleCourse>>;

beforeAll(async () => {
  course = await createOracleCourse();
  await course.write(`source/graded/${READINGS.path}`, READINGS.bytes);
  for (const [assignment, sources] of Object.entries({ graded: GRADED, other: RELEASED_ONLY })) {
    for (const [name, source] of Object.entries(sources)) {
      await course.write(`source/${assignment}/${name}.ipynb`, writeIpynb(source));
    }
  }
  await course.nbgrader("update", "source/other/old.ipynb");
  await course.nbgrader("generate_assignment", "graded");
  await course.nbgrader("generate_assignment", "other");
});

afterAll(() => course.remove());

it.each([
  ...Object.entries(GRADED).map(([name, source]) => [`graded/${name}`, source] as const),
  ...Object.entries(RELEASED_ONLY).map(([name, source]) => [`other/${name}`, source] as const),
])("releases the same cells as nbgrader for %s", async (path, source) => {
  const theirs = readIpynb(await course.read(`release/${path}.ipynb`), path);
  expect(submit(source).cells).toEqual(theirs.cells);
});

it("writes valid notebooks, whose checksums nbgrader's validate accepts", async () => {
  await course.write("intact.ipynb", writeIpynb(submit(TIDES, solve, write("why", "The Moon."))));
  await course.write("edited.ipynb", writeIpynb(submit(TIDES, solve, write("peak-test", "pass"))));
  const report = await course.nbgrader("validate", "intact.ipynb", "edited.ipynb");
  expect(report).toMatch(/^Success![\s\S]*CONTENTS OF 1 TEST CELL\(S\) HAVE CHANGED/);
});

it("gives the same marks as nbgrader, question by question", async () => {
  const ours: CourseMarks = {};
  for (const student of Object.keys(STUDENTS)) {
    for (const { name, source, submitted } of workOf(student)) {
      await course.write(`submitted/${student}/graded/${name}.ipynb`, writeIpynb(submitted));
      expect(nbgrader.rebuild(source, submitted).repairs).toEqual([]);
      const { marks } = await autograde(source, submitted, [READINGS]);
      ours[student] = { ...ours[student], [name]: marks };
    }
  }
  await course.nbgrader("autograde", "graded");
  expect(ours).toEqual(await course.marks());
  expect(Object.values(ours).map((marks) => marks.gauge?.["stats-test"])).toEqual([1.5, 0.5, 0]);
});
