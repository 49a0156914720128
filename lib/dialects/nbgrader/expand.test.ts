import { describe, expect, test } from "vitest";
import { writeIpynb } from "@/lib/notebook/ipynb";
import type { CellResult } from "@/lib/notebook/run";
import type { Cell } from "@/lib/notebook/types";
import type { Files } from "@/testing/course-files";
import {
  answerCell,
  code,
  hidden,
  lines,
  notebookOf,
  runOf,
  solution,
  strip,
  testCell,
} from "@/testing/nbgrader";
import { releasedNotebook, storedFiles } from "@/testing/nbgrader-course";
import { describeProblem } from "../problems";
import { awaitsExpansion, inspectSource, readSource, releaseSource, type Source } from "../source";
import { rebuildSubmission } from "../submission";
import { nbgrader } from ".";
import { expand, type Run } from "./expand";

const TEMPLATES = lines(
  "python3:",
  "  setup: import h",
  "  hash: h({{snippet}}, '{{salt}}')",
  "  dispatch: type({{snippet}})",
  "  normalize: str({{snippet}})",
  "  check: assert {{snippet}} == '{{value}}', \"{{message}}\"",
  "  templates:",
  "    default: [{test: '{{snippet}}', fail: '{{snippet}} is wrong'}]",
  "    list: [{test: 'len({{snippet}})', fail: length}]",
);
const ANSWER = answerCell("a", solution("x = 1"));
const TEST = testCell(
  "t",
  1,
  lines("assert x", "### HASHED AUTOTEST x", hidden('# AUTOTEST xs; d["k"];')),
);

const filesOf = (cells: Cell[], more: Files = { "autotests.yml": TEMPLATES }) =>
  storedFiles({
    "nbgrader_config.py": "",
    "source/hw/hw.ipynb": writeIpynb(notebookOf(cells)),
    ...more,
  });
const problems = (source: Source) =>
  inspectSource(source, []).problems.map((each) => `${each.severity} ${describeProblem(each)}`);

/** A kernel that shows made-up values, and fails on `oops`. */
const kernel: Run = async (source): Promise<CellResult> => {
  const digest = `'${(source.match(/\w+'\)$/)?.[0].slice(0, -2) ?? "").padEnd(40, "0")}'`;
  const shown = source === "type(xs)" ? "list" : source.startsWith("h(") ? digest : "'7'";
  const state = source.includes("oops") ? "error" : "ok";
  return {
    id: "",
    state,
    outputs: [{ type: "result", data: { "text/plain": shown } }],
    checks: [],
    durationMs: 0,
  };
};

async function outcomeOf(cells: Cell[], more?: Files) {
  const files = await filesOf(cells, more);
  const pending = readSource(files).notebooks[0]?.notebook.preparation?.pending;
  if (!pending) throw new Error("There is nothing to expand.");
  return { files, outcome: await expand(pending, kernel) };
}

async function expanded(cells: Cell[], more?: Files) {
  const { files, outcome } = await outcomeOf(cells, more);
  if (!("digest" in outcome)) throw new Error(outcome.message);
  const reading = { expansions: { "hw.ipynb": outcome } };
  return { reading, source: readSource(files, reading) };
}

function scoreOfPassing({ notebooks: [first] }: Source) {
  const notebook = first?.notebook ?? notebookOf([]);
  const rebuilt = nbgrader.rebuild(notebook, notebook);
  return nbgrader
    .inspect(notebook)
    .questions.map(
      (question) =>
        nbgrader.score(question, rebuilt, runOf(rebuilt), { allOrNothing: false }).points,
    );
}

test("each line becomes its type's assertions, and only the visible ones are released", async () => {
  const { source } = await expanded([ANSWER, TEST]);
  expect([problems(source), awaitsExpansion(source), scoreOfPassing(source)]).toEqual([
    [],
    false,
    [1],
  ]);
  expect(releasedNotebook(source).cells[1]?.source).toMatch(
    /^assert x\nimport h\nassert h\(str\(x\), '(\w+)'\) == '\1\d+', "x is wrong"\n$/,
  );
  expect(source.notebooks[0]?.notebook.cells[1]?.source).toContain(
    hidden(
      lines(
        `assert str(len(xs)) == '7', "length"`,
        "",
        String.raw`assert str(d["k"]) == '7', "d[\"k\"] is wrong"`,
        "",
      ),
    ),
  );
});

test("an expansion holds for its own cells alone, and needs no templates", async () => {
  const { reading } = await expanded([ANSWER, TEST]);
  expect(scoreOfPassing(readSource(await filesOf([ANSWER, TEST], {}), reading))).toEqual([1]);
  const changed = readSource(await filesOf([answerCell("a", solution("x = 2")), TEST]), reading);
  expect([awaitsExpansion(changed), scoreOfPassing(changed)]).toEqual([true, [null]]);
});

test("the assignment's own templates come first, under the course's names for things", async () => {
  const config = lines(
    'c.InstantiateTests.autotest_filename = "checks.yml"',
    'c.InstantiateTests.autotest_delimiter = "EXPECT"',
    'c.InstantiateTests.hashed_delimiter = "SECRETLY"',
  );
  const cells = [ANSWER, testCell("t", 1, "# SECRETLY EXPECT x")];
  const more = {
    "nbgrader_config.py": config,
    "checks.yml": "",
    "source/hw/checks.yml": TEMPLATES,
  };
  const { source } = await expanded(cells, more);
  expect(releasedNotebook(source).cells[1]?.source).toContain("assert h(str(x)");
  expect(source.support).toEqual([]);
  const without = readSource(await filesOf(cells, { "nbgrader_config.py": config }));
  expect(scoreOfPassing(without)).toEqual([null]);
});

test("templates are read as Windows saves them, with a warning if the encoding is a guess", async () => {
  const text = TEMPLATES.replace("is wrong", "est erroné").replaceAll("\n", "\r\n");
  const saved = [
    `\uFEFF${text}`,
    Buffer.from(`\uFEFF${text}`, "utf16le"),
    Buffer.from(text, "latin1"),
  ];
  const all = await Array.fromAsync(saved, (file) =>
    expanded([ANSWER, TEST], { "autotests.yml": file }),
  );
  for (const { source } of all)
    expect(releasedNotebook(source).cells[1]?.source).toContain("erroné");
  expect(all.map(({ source }) => problems(source))).toEqual([
    [],
    [],
    [expect.stringContaining("not UTF-8")],
  ]);
});

test("a version from before is read as it was, with its templates as a file like any other", async () => {
  const files = (await filesOf([ANSWER, TEST], { "source/hw/autotests.yml": TEMPLATES })).slice(
    0,
    2,
  );
  const source = readSource(files, { byFormat: true });
  expect([awaitsExpansion(source), scoreOfPassing(source), source.support.length]).toEqual([
    false,
    [null],
    1,
  ]);
});

describe("work from another release", () => {
  const many = testCell("t", 1, `### HASHED AUTOTEST ${"x;".repeat(30)}`);
  const repairsOf = async (edit: (cells: Cell[]) => Cell[], earlier: Source) => {
    const { source } = await expanded([ANSWER, many]);
    const release = releasedNotebook(earlier);
    const bytes = Buffer.from(writeIpynb({ ...release, cells: edit(release.cells) }));
    return rebuildSubmission(source, [{ path: "hw.ipynb", bytes }]).repairs.map(({ kind }) => kind);
  };
  const otherSalts = async () =>
    (await expanded([ANSWER, { ...many, source: `${many.source} ` }])).source;

  test("needs no repair for other salts, or for lines that were never expanded", async () => {
    expect(await repairsOf((cells) => cells, await otherSalts())).toEqual([]);
    expect(
      await repairsOf((cells) => cells, readSource(await filesOf([ANSWER, many], {}))),
    ).toEqual([]);
    expect(await repairsOf(strip, await otherSalts())).toEqual(["metadata"]);
  });

  test("still has an edited test pointed out", async () => {
    const edit = (cells: Cell[]) =>
      cells.map((cell) => ({ ...cell, source: cell.source.replace("assert", "# assert") }));
    expect(await repairsOf(edit, await otherSalts())).toEqual(["restored"]);
  });
});

describe("a fault names its cell and line", () => {
  test.each([
    ["python3:\n  a: [\nb", "autotests.yml cannot be read at its line 3"],
    ["", "autotests.yml has no section for python3."],
    [TEMPLATES.replace("  check", "  chek"), "In autotests.yml, python3 > check must be given"],
    [TEMPLATES.replace("default", "int"), "python3 > templates must have a default"],
    [TEMPLATES.replace("fail: length", "fial: length"), "templates > list > item 1 > fail must be"],
    [TEMPLATES.replace("  hash", "  # hash"), "autotests.yml has no hash for this line."],
    ["#".repeat(300_000), "larger than 200 kB"],
  ])("in the templates: %#", async (templates, message) => {
    const [only, ...rest] = problems(
      readSource(await filesOf([ANSWER, TEST], { "autotests.yml": templates })),
    );
    expect([only?.split(":")[0], rest]).toEqual(["error hw.ipynb, cell 2, line 2", []]);
    expect(only).toContain(message);
  });

  test.each([
    [
      [ANSWER, testCell("t", 1, "x\n# AUTOTEST x\n# AUTOTEST oops")],
      { cell: 2, line: 3 },
      '"type(oops)" failed',
    ],
    [[code("c", "oops"), TEST], { cell: 1 }, "This cell failed with the model solution"],
  ])("in the run: %#", async (cells, place, message) => {
    const { outcome } = await outcomeOf(cells);
    expect(outcome).toEqual({
      severity: "error",
      ...place,
      message: expect.stringContaining(message),
    });
  });

  test("and is only a warning where the tests can be marked by hand", async () => {
    const source = readSource(await filesOf([code("p", "# AUTOTEST x"), ANSWER, TEST], {}));
    expect(problems(source)).toEqual([
      expect.stringMatching(/^warning hw.ipynb, cell 1, line 1: .*not in a test/),
      expect.stringMatching(/^warning hw.ipynb, cell 3, line 2: There is no autotests.yml/),
    ]);
    expect([releaseSource(source, "hw").length, scoreOfPassing(source)]).toEqual([1, [null]]);
  });
});
