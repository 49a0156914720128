import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { BUS_TEXT, marimoFile, md } from "@/testing/headings";
import { code, lines, notebookOf, prose } from "@/testing/nbgrader";
import { gridAsCsv, gridAsMarkdown } from "./grid";
import type { SyntaxOptions } from "./syntax";
import { tallyFile } from "./tally-file";

const tally = (path: string, text: string | Uint8Array, options?: SyntaxOptions) =>
  tallyFile({ path, bytes: Buffer.from(text) }, options);

const csv = (...file: Parameters<typeof tally>) => tally(...file).grid.map((row) => row.join(","));

const HOMEWORK = lines(
  "# Warm-up (10 points)",
  "x = 1",
  "# Loops (14 + 2 auto pt)",
  "# Proof (14 pt + 3 extra credit pts)",
);

test("the table is sum_pts's, and then says what the work is out of", () => {
  expect(csv("hw.py", HOMEWORK)).toEqual([
    "part,,auto,extra credit,part total",
    "Warm-up,10,,,10",
    "Loops,14,2,,16",
    "Proof,14,,3,17",
    "total,38,2,3,43",
    "out of,38,2,,40",
  ]);
});

test("the docs show the table of their example", () => {
  const { grid, warnings } = tally("bus.ipynb", BUS_TEXT);
  expect(readFileSync("docs/points.md", "utf8")).toContain(gridAsMarkdown(grid));
  expect([grid.at(-1), warnings]).toEqual([["out of", 10, null, 10], []]);
});

test("a file reads alike however it was saved", () => {
  const text = "# Café (2,5 pts)\n# Über (1 pt)";
  const saved = [
    `\uFEFF${text.replace("\n", "\r\n")}`,
    text.replace("\n", "\r"),
    Buffer.from(`\uFEFF${text}`, "utf16le"),
    Buffer.from(text, "latin1"),
    text.normalize("NFD"),
    Buffer.concat([Buffer.from(`${text}\n`), Buffer.from([0xff])]),
  ];
  for (const bytes of saved) {
    expect(csv("hw.md", bytes)).toEqual(["part,", "Café,2.5", "Über,1", "total,3.5"]);
  }
  expect(tally("hw.md", Buffer.from(text, "latin1")).warnings).toEqual([
    expect.stringContaining("is not UTF-8"),
  ]);
});

test("what is not a heading is named, and not counted", () => {
  const text = lines(
    "# A (1 pt)",
    "x = 1 # B (3 pts)",
    "```python",
    "# C (3 pts)",
    "```",
    "<!--",
    "# D (3 pts)",
    "-->",
    "# C# and `f(x)` (2 pts) ##",
  );
  expect(csv("hw.md", text)).toEqual(["part,", "A,1", "C# and f(x),2", "total,3"]);
  const places = tally("hw.md", text).warnings.map((warning) => warning.split(":")[0]);
  expect(places).toEqual(["hw.md, line 2", "hw.md, line 4", "hw.md, line 7"]);
  expect(csv("hw.py", "x = 1 # B (3 pts)", { prefix: "#" })).toContain("B,3");
});

test("marimo's headings are in its strings", () => {
  const text = marimoFile(
    md("## A (1 pt)"),
    'mo.md("## B (2 pts)\\nText")',
    'mo.vstack([mo.md(\n    f"""## C (3 pts)\n    {x}"""\n)])',
    'note = "# Not this (9 pts)"',
  );
  expect(csv("hw.py", text)).toEqual(["part,", "A,1", "B,2", "C,3", "total,6"]);
});

test("LaTeX's sections need no options, and other commands take sum_pts's", () => {
  const sections = lines(
    String.raw`\section*{Sets (5~pts)}\label{sec:sets}`,
    String.raw`% \section{Dropped (9 pts)}`,
    String.raw`\section{50\% off (2 pts)} % (was 4 pts)`,
  );
  expect(csv("hw.tex", sections)).toEqual(["part,", "Sets,5", String.raw`50\% off,2`, "total,7"]);
  const options = {
    ...{ prefix: String.raw` *\\prob`, left: String.raw`\[`, right: String.raw`\]` },
    remove: [String.raw`\(\d+ each\)`, "[{}:]"],
  };
  const problems = String.raw`  \prob{[18 pts (3 each)]: Logic}`;
  expect(csv("hw.tex", problems, options)).toEqual(["part,", "Logic,18", "total,18"]);
});

test("a heading that sums its subheadings is counted once, and one that does not is pointed out", () => {
  const parts = (first: number) =>
    lines(`# One (${first} pts)`, "## a (2 pts)", "## b (3 pts)", "# Two", "## a (1 pt)");
  expect(csv("hw.md", parts(5))).toEqual([
    ...["part,", "One (subtotal),5", "One / a,2", "b,3", "Two / a,1", "total,6"],
  ]);
  expect(csv("hw.md", parts(6)).at(-1)).toBe("total,12");
  expect(tally("hw.md", parts(6)).warnings).toEqual([
    "hw.md, line 1: “One” gives 6 points, but the headings under it add up to 5, so both are counted.",
  ]);
  const bonus = lines("# A (4 pts)", "# Bonus (3 pts)", "## x (1 pt)", "## y (2 pts)");
  expect(csv("hw.md", bonus).slice(-2)).toEqual(["total,7", "out of,4"]);
});

test("a part may gain another type, but not the same one twice", () => {
  expect(csv("hw.py", "# Q (3 pts)\n# Q (2 auto pts)")[1]).toBe("Q,3,2,5");
  expect(() => tally("hw.py", "# Q (3 pts)\n\n# Q (2 pts)\n# R (1,000 pts)")).toThrow(
    /line 3: “Q” was given points at line 1 too.*\nhw.py, line 4: The comma/,
  );
});

test("refusals name the cell, the option or the kind of file", () => {
  const notebook = writeIpynb(notebookOf([code("a", "# A (1 pt)"), prose("b", "# B (2-3 pts)")]));
  expect(() => tally("hw.ipynb", notebook)).toThrow("hw.ipynb, cell 2: It is not clear");
  expect(() => tally("hw.ipynb", "{")).toThrow("hw.ipynb is not a readable notebook");
  expect(() => tally("hw.py", "", { prefix: "(" })).toThrow("--prefix '(' is not a regular");
  expect(() => tally("hw.pdf", "%PDF-1.7")).toThrow("hw.pdf is not text");
  expect(tally("hw.md", "").warnings).toEqual([expect.stringContaining("no heading with points")]);
});

test("titles stay text in a spreadsheet and in Markdown", () => {
  const { grid } = tally("hw.md", "# =SUM(A1) | x (2 pts)\n# Late (-1 pt)");
  expect(gridAsCsv(grid)).toBe(`part,\n"'=SUM(A1) | x",2\nLate,-1\ntotal,1\n`);
  expect(gridAsMarkdown(grid)).toContain(String.raw`| =SUM(A1) \| x |  2 |`);
});

test("the total is the exact sum, however the headings are nested", () =>
  fc.assert(
    fc.property(
      fc.array(fc.array(fc.integer({ min: 1, max: 9999 }), { minLength: 1, maxLength: 4 })),
      (parts) => {
        const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
        const text = parts.flatMap((hundredths, part) => [
          `# Part ${part} (${sum(hundredths) / 100} pts)`,
          ...hundredths.map((value, at) => `## Q${at} (${value / 100} pts)`),
        ]);
        expect(tally("hw.md", lines(...text)).grid.at(-1)).toEqual([
          "total",
          sum(parts.flat()) / 100,
        ]);
      },
    ),
  ));
