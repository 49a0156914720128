import { describe, expect, test } from "vitest";
import { elementsOf, formulasOf, PIXEL, wordsOf } from "@/testing/render";
import { renderMarkdown } from "./markdown";

const tex = String.raw;

describe("maths", () => {
  test.each([
    ["$a_1 * b_2 * c$", ["a_1 * b_2 * c"]],
    ["$ x + 1 $ and $2abc$", [" x + 1 ", "2abc"]],
    ["$$\na\n- b\n=\nc\n$$", ["\na\n- b\n=\nc\n"]],
    [tex`\(a\) \[b^2\] \\(c\\)`, ["a", "b^2", "c"]],
    [tex`\begin{align}a&=b\\c&<d\end{align}`, [tex`\begin{align}a&=b\\c&<d\end{align}`]],
    [
      tex`\begin{eqnarray}a&=&b\label{x}\end{eqnarray}`,
      [tex`\begin{darray}{rcl}a&=&b\end{darray}`],
    ],
    ["| a |\n|-|\n| $|x|$ |", ["|x|"]],
    ["| a |\n|-|\n| $||(x)||$ and $||[y]||$ |", ["||(x)||", "||[y]||"]],
    ["<div>$x$</div>", ["x"]],
    ["> $$\n> x\n> $$", ["\nx\n"]],
    ["It costs $5, where $x$ is small", ["x"]],
    [tex`$\$5$`, [tex`\$5`]],
    [tex`$\newcommand{\n}[1]{\lvert#1\rvert}$ $\n{x}y$`, [tex`\lvert x\rvert y`]],
    [tex`$\DeclareMathOperator{\tr}{tr}\tr A$`, [tex`\operatorname{tr} A`]],
  ])("typesets %j", (text, formulas) => {
    expect(formulasOf(renderMarkdown(text))).toEqual(formulas);
  });

  test.each([
    ["$5 and $10", "$5 and $10"],
    ["$5-$10, or 5$ and 10$", "$5-$10, or 5$ and 10$"],
    [tex`\$x\$ see \[1\]`, "$x$ see [1]"],
    ["`$x$`", "$x$"],
    ["```\n$x$\n```", "$x$"],
    ["    echo $a$b", "echo $a$b"],
    ["$a\n\nb$", "$a\nb$"],
    [tex`$\frac{1<b>$`, tex`\frac{1<b>`],
  ])("leaves %j as text", (text, words) => {
    expect(wordsOf(renderMarkdown(text)).trim()).toBe(words);
  });

  test.each([
    tex`\def\a#1{\a{#1#1}}\a x`,
    tex`\def\a{\a}\a`,
    tex`\edef\a{xx}\edef\a{\a\a}\a`,
    tex`\begin{alignat}{999999999}a\end{alignat}`,
    tex`\tag{x}\df@tag`,
  ])("shows the bomb %s as its source", (bomb) => {
    expect(wordsOf(renderMarkdown(`$$${bomb}$$`)).trim()).toBe(bomb);
  });
});

test("keeps a comment's line breaks, and links addresses but not file names", () => {
  const html = renderMarkdown("See model.py\nand https://example.org/a");
  expect(elementsOf(html, "br")).toHaveLength(1);
  expect(elementsOf(html, "a").map((link) => link.attributes.href)).toEqual([
    "https://example.org/a",
  ]);
});

test.each(["/api/sign-out", "#marks", "javascript:ran()", "data:text/html,x"])(
  "does not link to %s",
  (href) => {
    expect(renderMarkdown(`[go](${href})`)).toBe('<div class="nb-prose"><p>go</p>\n</div>');
  },
);

test("turns a remote image into a link", () => {
  const html = renderMarkdown("![plot](https://example.org/a.png)");
  expect(elementsOf(html, "img")).toEqual([]);
  expect(elementsOf(html, "a")[0]?.attributes.href).toBe("https://example.org/a.png");
  expect(wordsOf(html)).toContain("Image on the web: plot");
});

test("shows a pasted picture that is longer than the limit on text", () => {
  const url = `data:image/png;base64,${PIXEL.slice(0, 40).repeat(20_000)}`;
  expect(elementsOf(renderMarkdown(`![](${url})`), "img")[0]?.attributes.src).toBe(url);
});

test("gives nothing for a blank comment", () => {
  expect(renderMarkdown(" \n")).toBe("");
});

test.each([
  ["padded tables", `${"|a".repeat(250)}\n${"|-".repeat(250)}\n${"a\n".repeat(250)}\n`.repeat(99)],
  ["repeated links", `[a]: http://x/${"a".repeat(90_000)}\n\n${"[a] ".repeat(20_000)}`],
  ["repeated pictures", `[a]: data:image/png;base64,${"A".repeat(1e6)}\n\n${"![a] ".repeat(9000)}`],
  ["deep nesting", "<div>".repeat(30_000)],
  ["sheer length", "$a$ ".repeat(1e6)],
])("keeps the output small for %s", (_, text) => {
  expect(renderMarkdown(text).length).toBeLessThan(300_000);
});
