import { globSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inspectWithRequirements } from "@/lib/assignments/versions";
import { readSource, releaseSource } from "@/lib/dialects/source";
import { writeNotebook } from "@/lib/notebook/file";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { SUMS_SOURCE } from "@/testing/cli-course";
import { type Files, namedBytes } from "@/testing/course-files";
import { marimoNotebook, solution as marimoSolution } from "@/testing/mograder";
import * as nb from "@/testing/nbgrader";
import { sourceIn, storedFiles } from "@/testing/nbgrader-course";
import { findLeaks, leakWarnings } from "./find-leaks";

const { lines, code, prose, solution, hidden } = nb;

const MEAN = "return math.fsum(xs) / len(xs)";
const HIDDEN = "assert abs(mean([4, 7]) - 5.5) < TOLERANCE";
const PICTURE = Buffer.from("\x89PNG\0\0a picture of the answer", "latin1");
const base64 = (text: string) => Buffer.from(text).toString("base64");

const withCells = (...cells: Cell[]) => nb.notebookOf([...nb.TIDES.cells, ...cells]);

// biome-ignore lint/suspicious/noExplicitAny: a test may put anything anywhere in the JSON
type Tamper = (json: any) => void;

/** `tamper` stands for a fault in the making of the release. */
function report(notebook: Notebook, support: Files = {}, tamper?: Tamper) {
  const path = notebook.format === "ipynb" ? "hw.ipynb" : "hw.py";
  const source = readSource(namedBytes({ [path]: writeNotebook(notebook), ...support }));
  const release = releaseSource(source, "hw").map((file) => {
    if (!tamper || file.path !== path) return file;
    const json = JSON.parse(Buffer.from(file.bytes).toString());
    tamper(json);
    return { path, bytes: Buffer.from(JSON.stringify(json)) };
  });
  return findLeaks(source, release);
}

const found = (...given: Parameters<typeof report>) =>
  report(...given).leaks.map(({ kind, file, cell }) => [kind, file, cell].join(" ").trim());

describe("text that is still there", () => {
  const wrapped = base64(`import math\n\n\ndef mean(xs):\n    ${MEAN}\n`).replace(
    /.{60}/,
    "$&\\\n",
  );

  test.each([
    ["another cell", code("x", `def average(xs):\n  ${MEAN}`)],
    ["a comment, spaced otherwise", code("x", "pass  # return math.fsum( xs )/len( xs )")],
    ["prose", prose("x", `Try \`${HIDDEN}\`.`)],
    ["a string", code("x", `old = "def mean(xs):\\n    ${MEAN}"`)],
    ["a rewrapped paragraph", prose("x", "> The Moon raises a **bulge**\n> on each side.")],
    ["a mark scheme's copy", prose("x", "One point for clear names.")],
    ["base64", code("x", `exec(b64decode("${base64(HIDDEN)}"))`)],
    ["base64 over two lines", code("x", `_64 = _b64.b64decode('${wrapped}')`)],
    ["base64 twice over", code("x", `key = "${base64(base64(HIDDEN))}"`)],
    ["a tag", { ...code("x", "pass"), metadata: { tags: [MEAN] } }],
  ])("in %s", (_, cell) => {
    expect(found(withCells(cell))).toEqual(["text hw.ipynb 14"]);
  });

  test("is named with its origin, its place and a quotation", () => {
    expect(report(withCells(code("x", `"${base64(HIDDEN)}"`))).leaks[0]?.message).toBe(
      `Students can read the hidden test of cell 6 in this cell, encoded in base64: "${HIDDEN}".`,
    );
  });

  test.each<[string, string | Uint8Array]>([
    ["helpers.py", `import math\n\ndef mean(xs):\n    ${MEAN}\n`],
    ["notes.txt", Buffer.from(`\uFEFFTo do\r\n${HIDDEN}\r\n`, "utf16le")],
    ["old/copy.ipynb", writeNotebook(nb.notebookOf([code("a", `def mean(xs):\n    ${MEAN}`)]))],
    ["old/broken.ipynb", `{"cells": [{"source": ["def mean(xs):\\n", "    ${MEAN}"`],
    ["export.html", `<pre>${HIDDEN.replace("<", "&lt;").replace(/\d/g, "<span>$&</span>")}</pre>`],
    ["key.json", JSON.stringify({ key: base64(HIDDEN) })],
    ["solutions.pdf", "%PDF-1.7"],
  ])("in the support file %s", (path, content) => {
    expect(found(nb.TIDES, { [path]: content })).toEqual([`text ${path}`]);
  });

  test("in the notebook's metadata or its widgets", () => {
    const titled = { ...nb.TIDES, metadata: { ...nb.TIDES.metadata, title: HIDDEN } };
    expect(found(titled)).toEqual(["text hw.ipynb"]);
    const widgets = { "application/vnd.jupyter.widget-state+json": { state: { a: MEAN } } };
    const leaks = found(nb.TIDES, {}, (json) => Object.assign(json.metadata, { widgets }));
    expect(leaks).toEqual(["text hw.ipynb", "output hw.ipynb"]);
  });

  test("in place, where a dialect has left a marked passage in", () => {
    const leaks = found(nb.TIDES, {}, (json) => {
      json.cells[4].source = nb.TIDES.cells[4]?.source;
    });
    expect(leaks).toEqual(["text hw.ipynb 5", "marker hw.ipynb 5"]);
  });

  test("of a cell for graders only", () => {
    const notebook = nb.notebookOf([
      code("staff", "# grader_only\nexpected = integrate(pull, 0, 2) / 3"),
      code("t", '_test_case = "t"\n_points = 1\n# expected = integrate(pull, 0, 2) / 3'),
    ]);
    expect(found(notebook)).toEqual(["text hw.ipynb 2"]);
  });

  test("in a marimo notebook's hint", () => {
    const line = "half = omega + 0.5 * pull(theta) * dt";
    const answer = marimoSolution(lines(line, "angle = theta + half * dt + drift(theta) * dt / 2"));
    expect(found(marimoNotebook(answer, `mo.md("Try ${line}")`))).toEqual(["text hw.py 2"]);
    expect(found(marimoNotebook(answer, 'mo.md("Try half a kick")'))).toEqual([]);
  });

  test("of a very short solution, only with the line above it", () => {
    const short = nb.notebookOf([nb.answerCell("a", `def twice(x):\n${solution("return x + x")}`)]);
    expect(found(short, { "a.py": "def twice(x):\n  return x + x" })).toEqual(["text a.py"]);
    expect(found(short, { "a.py": "def join(x):\n  return x + x" })).toEqual([]);
  });

  test("whatever surrounds it", async () => {
    const disguises = fc.constantFrom((text: string) => `# ${text}`, base64, JSON.stringify);
    await fc.assert(
      fc.property(fc.string(), fc.string(), disguises, (before, after, disguise) => {
        const text = `${before}\n\n= ${disguise(HIDDEN)} =\n\n${after}`;
        expect(found(nb.TIDES, { "notes.txt": text })).toEqual(["text notes.txt"]);
      }),
      { numRuns: 40 },
    );
  });
});

test("a marker that is left, though not one that a sentence mentions", () => {
  const source = "# grader_only\nn = 1";
  expect(found(nb.TIDES, {}, (json) => Object.assign(json.cells[1], { source }))).toEqual([
    "marker hw.ipynb 2",
  ]);
  expect(found(nb.TIDES, { "a.py": "n = 1\n# end solution\n" })).toEqual(["marker a.py"]);
  expect(found(nb.TIDES, { "a.md": "We begin solution of it here." })).toEqual([]);
});

test.each([
  ["a title", "# Tides\n\n", 3],
  ["front matter", "---\ntitle: Tides\n---\n", 4],
  ["no title", "", 1],
])("a leak in a quiz with %s is placed by its lines", (_, top, first) => {
  const answer = "The Moon raises a bulge on each side, and the Earth turns through both.";
  const text = `${top}### Why?\n- [t]\n\n${answer}\n\n## More\n### So?\n${answer}\n- [x] a\n- [ ] b\n`;
  const message = expect.stringContaining(`of the section at line ${first} in this section`);
  expect(leakWarnings(readSource(namedBytes({ "q.md": text })))).toMatchObject([
    { file: "q.md", line: first + 6, message },
  ]);
});

test("a leak in a notebook beside the assignment names its cell", () => {
  const old = writeNotebook(nb.notebookOf([prose("a", "Old"), code("b", `# ${HIDDEN}`)]));
  expect(report(nb.TIDES, { "old/hw.ipynb": old }).leaks[0]?.message).toContain("in its cell 2:");
});

test("a line that two solutions share is one leak", () => {
  const again = nb.answerCell("again", lines("def average(xs):", solution(MEAN)));
  expect(found(withCells(again, code("x", `# ${MEAN}`)))).toEqual(["text hw.ipynb 15"]);
});

test.each([
  ["high_resolution.png", 0],
  ["dissolution.png", 0],
  ["hw1solution.png", 1],
  ["lecturesolutions.png", 1],
])("the name %s draws %i warnings", (name, count) => {
  expect(found(nb.TIDES, { [name]: Buffer.alloc(64) })).toHaveLength(count);
});

test("a tick in a released quiz", () => {
  const files = namedBytes({ "q.md": "# Primes\n## Small\n### Which?\n- [x] 7\n- [ ] 4\n" });
  expect(findLeaks(readSource(files), files).leaks).toMatchObject([{ kind: "marker" }]);
});

test("a leak is placed where its author finds the cell, under the course's own markers", async () => {
  const saved = (...cells: Cell[]) => writeNotebook(nb.notebookOf(cells));
  const source = await sourceIn({
    "nbgrader_config.py": lines(
      'c.IncludeHeaderFooter.header = "top.ipynb"',
      'c.ClearSolutions.begin_solution_delimeter = "START KEY"',
      'c.ClearSolutions.end_solution_delimeter = "STOP KEY"',
    ),
    "top.ipynb": saved(prose("rules", "Rules"), code("hint", `# ${MEAN}`)),
    "source/hw/hw.ipynb": saved(nb.answerCell("a", lines("# START KEY", MEAN, "# STOP KEY"))),
  });
  expect(leakWarnings(source)).toMatchObject([
    { file: "top.ipynb", cell: 2, message: expect.stringContaining("solution of cell 1") },
  ]);
});

test("any output, in a notebook of the assignment or beside it", () => {
  const outputs = [{ output_type: "stream", name: "stdout", text: ["3"] }];
  expect(found(nb.TIDES, {}, (json) => Object.assign(json.cells[7], { outputs }))).toEqual([
    "output hw.ipynb 8",
  ]);
  const ran = JSON.stringify({ cells: [{ cell_type: "code", source: "peak", outputs }] });
  expect(found(nb.TIDES, { "old/ran.ipynb": ran })).toEqual(["output old/ran.ipynb"]);
});

describe("what only a removed passage showed", () => {
  const attachments = { "plot.png": { "image/png": PICTURE.toString("base64") } };
  const drawn = withCells({
    ...nb.manualCell(prose("x", "![](attachment:plot.png) ![](figures/fit.png)"), 1),
    attachments,
  });

  test("an attachment", () => {
    expect(found(drawn)).toEqual([]);
    expect(found(drawn, {}, (json) => Object.assign(json.cells[13], { attachments }))).toEqual([
      "attachment hw.ipynb 14",
    ]);
  });

  test("a picture among the files, by name or by content", () => {
    const files = { "figures/fit.png": "\0fit", "copy.png": PICTURE, "logo.png": "\0logo" };
    expect(found(drawn, files)).toEqual(["attachment copy.png", "attachment figures/fit.png"]);
  });

  test("a hidden test's file, but not the data that a solution reads", () => {
    const reading = withCells(
      nb.answerCell("x", solution('table = load("data.csv")')),
      nb.testCell("y", 1, hidden('compare(table, "expected.csv")')),
    );
    expect(found(reading, { "data.csv": "1", "expected.csv": "2" })).toEqual([
      "attachment expected.csv",
    ]);
  });
});

describe("no false alarm", () => {
  test("on what starter code and worked examples share with a solution", () => {
    const common = lines(
      "import numpy as np",
      "fig, ax = plt.subplots(figsize=(8, 4))",
      "y = np.empty(steps + 1)",
      "for k in range(steps):",
    );
    const setUp = "result = solve(grid, start=(0, 0), limit=100)";
    const notebook = nb.notebookOf([
      code("example", lines(common, "    y[k + 1] = y[k] + dt * rate * y[k]", "return x")),
      nb.answerCell("a", solution(lines(common, "    y[k + 1] = y[k] / (1 - dt * rate)"))),
      nb.answerCell("b", solution("return x")),
      nb.testCell("t", 1, lines(setUp, hidden(lines(setUp, "assert result.cost == 12")))),
      prose("ask", "Why does the explicit method blow up when the step is made any longer?"),
      nb.manualCell(
        prose("c", "Why does the explicit method blow up when the step is made any longer?"),
        1,
      ),
    ]);
    expect(found(notebook, { "helpers.py": common })).toEqual([]);
  });

  test("on a visible jupygrader test that its author has had encoded", () => {
    const test = lines('_test_case = "t"', "_points = 1", "_obfuscate = True", HIDDEN);
    expect(found(nb.notebookOf([code("t", test)]))).toEqual([]);
  });

  const assignments = globSync("examples/*/source/*/").filter((path) =>
    statSync(path).isDirectory(),
  );

  test.each(assignments)("on %s", async (folder) => {
    const course = join(folder, "../..");
    const paths = globSync("**", { cwd: course }).filter((path) =>
      statSync(join(course, path)).isFile(),
    );
    const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(course, path))]));
    const source = readSource(await storedFiles(files, basename(folder)));
    expect(source.notebooks).not.toEqual([]);
    expect(leakWarnings(source)).toEqual([]);
  });
});

test("files that are not searched are listed", () => {
  const files = { "big.csv": "1,2\n".repeat(600_000), "logo.png": PICTURE, "small.csv": "1,2" };
  expect(report(nb.TIDES, files).unsearched).toEqual([
    { path: "logo.png", reason: "not text" },
    { path: "big.csv", reason: "too large" },
  ]);
});

test("a leak is a warning among the source's problems", () => {
  const files = namedBytes({ "sums.ipynb": SUMS_SOURCE, "a.py": "assert twice(7) == 14" });
  expect(inspectWithRequirements(files, readSource(files), []).problems).toEqual([
    {
      severity: "warning",
      file: "a.py",
      message:
        'Students can read the hidden test of cell 3 of sums.ipynb in this file: "assert twice(7) == 14".',
    },
  ]);
});
