import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  display,
  elementsOf,
  formulasOf,
  PIXEL,
  renderAlone,
  shownCell,
  shownNotebook,
  wordsOf,
} from "@/testing/render";
import { renderCell } from "./cell";
import { textOf } from "./html-tree";
import { splitAtOutputs } from "./split-cell";

test.each([
  ["answer", "Answer"],
  ["added", "Added by student"],
  ["test", "Test"],
  ["starter", "Unchanged"],
  ["provided", ""],
] as const)("labels the role %s in words", (role, label) => {
  expect(wordsOf(renderAlone({ role, source: "x", state: "ok" }))).toBe(`${label}x`);
});

test("shows a state that is not ok, and the note", () => {
  const html = renderAlone({ source: "x", state: "timed_out", note: "Stopped after <30> s" });
  expect(wordsOf(html)).toBe("Timed outxStopped after <30> s");
});

test("highlights the languages it knows, and no others", () => {
  const cell = shownCell({ source: "def f(): pass" });
  const inLanguage = (language: string) => renderCell(cell, shownNotebook({ language }));
  expect(inLanguage("python")).toContain('<span class="hljs-keyword">def</span>');
  expect(inLanguage("constructor")).toContain("<code>def f(): pass</code>");
});

describe("line numbers", () => {
  const linesIn = (html: string) =>
    elementsOf(html)
      .filter(({ attributes }) => attributes.class === "nb-line")
      .map(({ attributes, children }) => [attributes["data-line"], textOf(children)]);

  test("a string keeps its colour on each of its lines", () => {
    const html = renderAlone({ role: "answer", source: 'x = """a\r\n<b>"""\ny\n' });
    expect(html).toContain(
      'data-line="2"><span class="hljs-string">&lt;b&gt;&quot;&quot;&quot;</span>\n</span>',
    );
    expect(html).toContain('data-line="3">y</span></code>');
  });

  test("each line is the source's line of that number", async () => {
    const unit = fc.constantFrom("\n", '"""', "'", 'f"{', "}", "#", "def f(", ")", " ", "</span>");
    await fc.assert(
      fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
        const source = `${text}x`;
        const expected = source.split(/(?<=\n)/).map((line, index) => [`${index + 1}`, line]);
        expect(linesIn(renderAlone({ role: "added", source }))).toEqual(expected);
      }),
    );
  });

  test("the instructor's code has none, nor has code of absurd length", () => {
    expect(linesIn(renderAlone({ role: "test", source: "x" }))).toEqual([]);
    expect(linesIn(renderAlone({ role: "answer", source: "x\n".repeat(5001) }))).toEqual([]);
  });
});

test("shows the source of an answer that renders as nothing", () => {
  const html = renderAlone({ type: "markdown", role: "answer", source: "<!-- 42 -->" });
  expect(wordsOf(html)).toBe("Answer<!-- 42 -->");
});

test("finds attachments and the notebook's image files", () => {
  const url = `data:image/png;base64,${PIXEL}`;
  const cell = shownCell({
    type: "markdown",
    source: '![](attachment:a%20b.png) <img src="./img/../img/c.png" width=90> ![](constructor)',
    attachments: { "a b.png": { "image/png": `${PIXEL}\n` } },
  });
  const html = renderCell(cell, shownNotebook({ cells: [cell], images: { "img/c.png": url } }));
  expect(elementsOf(html, "img").map(({ attributes }) => attributes)).toEqual([
    { src: url, alt: "Figure" },
    { src: url, alt: "Figure", style: "width:90px" },
  ]);
  expect(wordsOf(html)).toContain("Missing image: constructor");
});

test("limits how often a notebook can repeat a large image", () => {
  const images = { "a.png": `data:image/png;base64,${"A".repeat(2e6)}` };
  const cell = shownCell({ type: "markdown", source: "![](a.png)".repeat(50) });
  const html = renderCell(cell, shownNotebook({ cells: Array(20).fill(cell), images }));
  expect(html.match(/<img/g)).toHaveLength(1);
  expect(html).toContain("Image too large to show");
});

test("uses a macro that another cell defines", () => {
  const first = shownCell({ type: "markdown", source: "$\\newcommand{\\E}{\\mathbb{E}}$" });
  const second = shownCell({ type: "markdown", source: "$\\E$" });
  const html = renderCell(second, shownNotebook({ cells: [first, second] }));
  expect(formulasOf(html)).toEqual(["\\mathbb{E}"]);
});

describe("marimo", () => {
  const outputs = [display({ "text/html": "<b>Result</b>" })];

  test("shows only the output of a prose cell", () => {
    expect(wordsOf(renderAlone({ source: 'mo.md("Literal")', outputs }, "marimo"))).toBe("Result");
  });

  test("renders the literal of a prose cell that has not run", () => {
    const source =
      'mo.md(\n    r"""\n    # Title\n    $\\nu$\n\n    /// details | Hint\n    *Look*\n    ///\n    """\n)';
    const html = renderAlone({ source }, "marimo");
    expect(formulasOf(html)).toEqual(["\\nu"]);
    expect(html).toContain('<h3 class="nb-h1">Title</h3>');
    expect(html).toMatch(/<summary>Hint<\/summary>\s*<p><em>Look<\/em><\/p>\s*<\/details>/);
  });

  test.each(['mo.md(f"{x}")', 'mo.md("a"); run("b")', 'mo.md("a" + "b")', 'mo.md("a'])(
    "does not hide the code %s",
    (source) => {
      expect(wordsOf(renderAlone({ source, outputs }, "marimo"))).toBe(`${source}Result`);
    },
  );

  test("folds hidden code, but opens a student's", () => {
    const cell = { source: "x = 1", hideCode: true, outputs };
    expect(renderAlone(cell, "marimo")).toContain("<details><summary>Code");
    expect(renderAlone({ ...cell, role: "answer" }, "marimo")).toContain("<details open>");
  });
});

test("a cell splits between its code and its outputs, and nowhere that a student chose", () => {
  const trick = '</code></pre><div class="nb-outputs">';
  const outputs = [{ type: "stream", name: "stdout", text: "42" }];
  const notebook = { path: "a.ipynb", format: "ipynb", language: "python", cells: [], images: {} };
  const split = (cell) =>
    splitAtOutputs(renderCell({ id: "a", role: "answer", hideCode: false, ...cell }, notebook));
  const [code, shown] = split({ type: "code", source: `# ${trick}\nprint(6 * 7)`, outputs });
  expect([code.includes("print"), code.includes("42"), shown.includes("42")]).toEqual([
    true,
    false,
    true,
  ]);
  for (const part of [code, shown])
    expect(part.split("<div").length).toBe(part.split("</div").length);
  expect(
    split({ type: "markdown", source: `<pre class="nb-code"><code>${trick}x</div>`, outputs: [] }),
  ).toHaveLength(1);
});
