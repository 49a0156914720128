import { describe, expect, it } from "vitest";
import { leakWarnings } from "@/lib/leaks/find-leaks";
import { writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell } from "@/lib/notebook/types";
import { type Files, namedBytes } from "@/testing/course-files";
import {
  caseCell,
  distributed,
  encoded,
  guarded,
  HIVES,
  released,
  yourCode,
} from "@/testing/jupygrader";
import {
  answerCell,
  code,
  hidden,
  lines,
  notebookOf,
  prose,
  solution,
  TIDES,
  testCell,
} from "@/testing/nbgrader";
import { decoded } from "./jupygrader/encoding";
import { type Reading, settledIn } from "./reading";
import { inspectSource, readSource } from "./source";

function read(cells: Cell[], ...rest: [Reading?, ReturnType<typeof settledIn>?]) {
  const source = readSource(namedBytes({ "hw.ipynb": writeIpynb(notebookOf(cells)) }), ...rest);
  return { ...(source.notebooks[0] ?? expect.unreachable()), source };
}

const OLD_TEST = testCell("old", 9, "assert x");
const CONVERTED = [...HIVES.cells, OLD_TEST];

it.each<[string, Cell[], number]>([
  ["nbgrader", TIDES.cells, 0],
  ["jupygrader", HIVES.cells, 0],
  ["nbgrader", [code("a", solution("x = 1"))], 0],
  ["jupygrader", [code("a", yourCode("x = 1"))], 0],
  ["jupygrader", [code("a", solution("x = 1")), caseCell("b", 1, hidden("assert x"))], 0],
  ["jupygrader", CONVERTED, 1],
  ["jupygrader", [answerCell("a", "x = 1"), caseCell("b", 1, "assert x")], 1],
  ["jupygrader", [testCell("a", 0, "x"), testCell("b", 0, "x"), caseCell("c", 1, "x")], 1],
  ["nbgrader", [...TIDES.cells, caseCell("b", 50, "assert x")], 1],
  ["nbgrader", [testCell("a", 1, caseCell("a", 1, "assert x").source)], 1],
])("reads as %s (%#)", (id, cells, warnings) => {
  const { dialect, source } = read(cells);
  expect(dialect.id).toBe(id);
  expect(source.problems).toHaveLength(warnings);
});

it("takes headings only where no test case is a question, and stubs their solutions", () => {
  const cells = [prose("h", "# Part 1 (10 points)"), code("a", yourCode("x = 1"))];
  const { dialect, notebook } = read(cells);
  expect(dialect.id).toBe("headings");
  expect(dialect.release(notebook, "hw").cells[1]?.source).toBe(yourCode(""));
  expect(read([...cells, caseCell("b", 1, "assert x")]).dialect.id).toBe("jupygrader");
});

it("finds no leak in a jupygrader source, nor in its distributed release", () => {
  for (const { cells } of [HIVES, distributed(HIVES), distributed(released(HIVES))]) {
    expect(leakWarnings(read(cells).source)).toEqual([]);
  }
});

it("says what it found and which reading it took, unless that was the instructor's choice", () => {
  expect(read(CONVERTED).source.problems).toEqual([
    {
      ...{ severity: "warning", file: "hw.ipynb" },
      message:
        "This notebook has the markup of nbgrader (1 cell with its metadata: 1 question worth 9) and jupygrader (4 _test_case cells, 1 YOUR CODE BEGINS cell, 2 grader-only cells: 4 questions worth 9.5). It is read as jupygrader, whose questions alone count. You can overrule that on the Source page.",
    },
  ]);
  expect(read(CONVERTED, { chosen: { "hw.ipynb": "nbgrader" } })).toMatchObject({
    dialect: { id: "nbgrader" },
    source: { problems: [] },
  });
});

it("stays in the dialect of the version before, while that finds questions", () => {
  const asked = [{ notebook: "hw.ipynb" }];
  const before: Reading = { dialects: { "hw.ipynb": "nbgrader" } };
  const next = (cells: Cell[], ...former: Parameters<typeof settledIn>) =>
    read(cells, {}, settledIn(...former)).dialect.id;
  expect(next(CONVERTED, before, asked)).toBe("nbgrader");
  expect(next(CONVERTED, { byFormat: true }, [{ notebook: "renamed.ipynb" }])).toBe("nbgrader");
  expect(next(HIVES.cells, before, asked)).toBe("jupygrader");
  expect(next(CONVERTED, before, [])).toBe("jupygrader");
  expect(next(CONVERTED, { ...before, chosen: before.dialects }, asked)).toBe("jupygrader");
});

describe("a notebook with both kinds of secret", () => {
  const cells = [
    ...TIDES.cells.map((cell) => ({ ...cell, id: `tides-${cell.id}` })),
    ...HIVES.cells,
    code("z", encoded(guarded(hidden("assert 'in code'")))),
  ];

  it.each(["nbgrader", "jupygrader"] as const)(
    "gives none away as %s, even for deleted cells",
    (id) => {
      const { dialect, notebook } = read(cells, { chosen: { "hw.ipynb": id } });
      const restored = dialect.rebuild(notebook, notebookOf([])).cells;
      const texts = [
        ...dialect.release(notebook, "hw").cells.map(({ source }) => decoded(source)),
        ...restored.map((cell) => (cell.secret ? dialect.conceal(cell) : cell).source),
      ];
      expect(texts.join("\n")).not.toMatch(
        /fsum|max\(|bulge|clear names|5\.5|len\(xs\)|stores|last_years|honey|in code/,
      );
    },
  );

  it("is refused as nbgrader if a jupygrader region is left open", () => {
    const { source } = read([
      ...TIDES.cells,
      prose("a", "# grader_only"),
      code("b", "# YOUR CODE BEGINS\nx = 1"),
    ]);
    const errors = inspectSource(source, []).problems.filter(
      ({ severity }) => severity === "error",
    );
    expect(errors).toMatchObject([{ cell: 15 }]);
  });

  it("is read as it always was in a version from before", () => {
    const { dialect, notebook, source } = read(cells, { byFormat: true });
    expect(dialect.release(notebook, "hw").cells).toHaveLength(cells.length);
    expect(source.problems).toEqual([]);
  });
});

describe("a file beside the notebooks", () => {
  const isReleased = (files: Files, reading?: Reading) =>
    readSource(namedBytes({ "hw.ipynb": writeIpynb(TIDES), ...files }), reading).support.length ===
    1;
  const saved = (...cells: Cell[]) => ({ "old/a.ipynb": writeIpynb(notebookOf(cells)) });

  it.each<Files>([
    { "a.py": lines("def f():", yourCode("return 1", "    ")).replaceAll("\n", "\r\n") },
    { "a.py": Buffer.from("\uFEFF# GRADER_ONLY\nx = 1", "utf16le") },
    { "a.py": "x = 1\n# %%\n_grader_only = True" },
    saved(code("a", yourCode("x = 1"))),
    saved(prose("a", "Hello"), prose("b", "# grader_only\nNotes")),
    saved(caseCell("a", 1, "_obfuscate = True", "assert x")),
    saved(...distributed(notebookOf([caseCell("a", 1, hidden("assert x"))])).cells),
  ])("is kept back for its secrets, except in a version from before (%#)", (files) => {
    expect(isReleased(files)).toBe(false);
    expect(isReleased(files, { byFormat: true })).toBe(true);
  });

  it.each<Files>([
    { "a.py": lines("def f():", yourCode("pass", "    "), yourCode("# Here")) },
    {
      "README.md":
        "Write between `# YOUR CODE BEGINS` and\n`# YOUR CODE ENDS`. A # grader_only cell is ours.",
    },
    { "a.py": "import base64 as _b64\nicon = _b64.b64decode('aGk=')\ngrader_only = False" },
    saved(code("a", yourCode("")), caseCell("b", 1, "assert x")),
  ])("is released if it only has stubs or mentions (%#)", (files) => {
    expect(isReleased(files)).toBe(true);
  });
});
