import { expect, test } from "vitest";
import type { MimeBundle, Output } from "@/lib/notebook/types";
import { display, elementsOf, formulasOf, PIXEL, renderAlone, wordsOf } from "@/testing/render";

const stdout = (text: string): Output => ({ type: "stream", name: "stdout", text });
const render = (...outputs: Output[]) => renderAlone({ outputs });
const show = (data: MimeBundle) => render(display(data));

test.each([
  [["\r10%", "\r50%", "\r100%\n"], "100%"],
  [["long line\rLONG\r\nnext"], "LONG line\nnext"],
  [["1/3\b\b\b3/3"], "3/3"],
  [["\x1b[?25l\x1b[2Ka\0b\x1b]0;title\x07c\x1b"], "abc"],
  [["\x1b[32m1%\x1b[0m\r\x1b[32m9%\r\x1b[0m"], "9%"],
])("settles the stream %j", (pieces, words) => {
  expect(wordsOf(render(...pieces.map(stdout)))).toBe(words);
});

test("maps every kind of terminal colour to the palette", () => {
  const html = render(stdout("\x1b[1;31ma\x1b[0;38;5;28mb\x1b[0;38;2;0;0;90mc\x1b[0;43md"));
  expect(elementsOf(html, "span").map(({ attributes }) => attributes.class)).toEqual([
    "ansi-red ansi-bold",
    "ansi-green",
    "ansi-blue",
    "ansi-on-yellow",
  ]);
});

test("keeps both ends of a huge output, in a box that the keyboard reaches", () => {
  const html = render(stdout(`first\n${"line\n".repeat(200_000)}last`));
  expect(wordsOf(html)).toMatch(/^first\n.*900,010 characters not shown.*last$/s);
  expect(html).toContain('tabindex="0"');
});

test("scrolls long HTML, but not short", () => {
  expect(show({ "text/html": "line<br>".repeat(100) })).toContain("nb-scroll");
  expect(show({ "text/html": "line<br>".repeat(10) })).not.toContain("nb-scroll");
});

test("shows an error once, even after a flood of output", () => {
  const traceback = ["-----", "KeyError   Traceback (most recent call last)", "f()", "KeyError: 1"];
  const flood = Array(500).fill(display({ "text/plain": "x".repeat(5000) }));
  const html = render(...flood, { type: "error", name: "KeyError", message: "1", traceback });
  expect(wordsOf(html)).toMatch(/Outputs not shown: 281x.*xKeyError: 1Tracebackf\(\)$/s);
});

test("shows SVG only as an image", () => {
  for (const type of ["image/svg+xml", "text/html"]) {
    const html = show({ [type]: '<svg onload="ran()"><g/></svg>' });
    expect(elementsOf(html, "svg")).toEqual([]);
    expect(elementsOf(html, "img")[0]?.attributes.src).toBe(
      `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" onload="ran()"><g/></svg>')}`,
    );
  }
});

test("keeps a Styler's colours and nothing else of its style sheet", () => {
  const html = show({
    "text/html":
      "<style>body{display:none} #T_a, #T_b {background-color: #fe0; position: fixed}</style>" +
      '<table id="T_1"><tr><td id="T_b" class="data" colspan="2">1</td></tr></table>',
  });
  expect(elementsOf(html, "td")[0]?.attributes).toEqual({
    class: "nb-paint",
    style: "--nb-paint:#fe0",
    colspan: "2",
  });
  expect(html).not.toContain("display");
});

test("frames scripts, unless the bundle has a picture", () => {
  const data = { "text/html": "<p>Table</p><script>ran()</script>" };
  expect(elementsOf(show(data), "iframe")[0]?.attributes.sandbox).toBe("allow-scripts");
  expect(show(data)).toContain("<p>Table</p>");
  const still = show({ ...data, "image/png": PIXEL });
  expect(elementsOf(still, "iframe")).toEqual([]);
  expect(elementsOf(still, "img")).toHaveLength(1);
});

test.each(["$x^2$", "$$x^2$$", "So $x^2$ it is"])("typesets the LaTeX output %s", (latex) => {
  expect(formulasOf(show({ "text/latex": latex, "text/plain": "x**2" }))).toEqual(["x^2"]);
});

test.each<[MimeBundle, string]>([
  [{ "application/json": '{"a":[1,null,"text/html:<b>"]}' }, '{"a": [1, null, "text/html:<b>"]}'],
  [{ "application/json": "{broken" }, "{broken"],
  [{ "text/markdown": "**done**" }, "done\n"],
  [{ "application/pdf": "AAAA" }, "Output not shown: application/pdf"],
  [{ "text/plain": "" }, ""],
  [
    { "application/vnd.jupyter.widget-view+json": "{}", "text/plain": "Slider()" },
    "Slider()Interactive output: open the notebook to use it",
  ],
])("shows the bundle %j", (data, words) => {
  expect(wordsOf(show(data))).toBe(words);
});

test("cuts deep JSON short", () => {
  const html = show({ "application/json": "[".repeat(100_000) + "]".repeat(100_000) });
  expect(wordsOf(html)).toBe(`${"[".repeat(13)}…${"]".repeat(13)}`);
});
