import { expect, test } from "vitest";
import type { MimeBundle } from "@/lib/notebook/types";
import {
  display,
  elementsOf,
  formulasOf,
  marimoElement,
  PIXEL,
  renderAlone,
  wordsOf,
} from "@/testing/render";

const show = (data: MimeBundle) => renderAlone({ outputs: [display(data)] }, "marimo");
const showHtml = (html: string) => show({ "text/html": html });

test("typesets the maths in marimo's rendered Markdown", () => {
  const html = show({
    "text/markdown":
      '<span class="markdown prose"><span class="paragraph">*a* <marimo-tex>||(a&lt;b||)</marimo-tex></span>' +
      "<marimo-tex>||[||(x)||^2||]</marimo-tex></span>",
  });
  expect(formulasOf(html)).toEqual(["a<b", "||(x)||^2"]);
  expect(html).toContain("*a*");
});

test("names a callout's kind, and sanitises what it holds", () => {
  const html = showHtml(
    marimoElement("callout-output", { kind: "danger", html: '<b onclick="ran()">No</b>' }),
  );
  expect(html).toContain('aria-label="Problem">✕</span><div><b>No</b></div>');
});

test("gives an admonition its kind and title", () => {
  const html = showHtml(
    '<div class="admonition warning"><span class="admonition-title">Mind</span>the gap</div>',
  );
  expect(html).toMatch(/nb-warn.*"Warning".*nb-callout-title">Mind<\/div>the gap/);
});

test("folds an accordion, and opens the first tab", () => {
  const parts = "<div>one</div><div>two</div>";
  const opened = (html: string) =>
    elementsOf(showHtml(html), "details").map(({ attributes }) => "open" in attributes);
  const accordion = marimoElement("accordion", { labels: ["A", "B"] }, parts);
  expect(wordsOf(showHtml(accordion))).toBe("AoneBtwo");
  expect(opened(accordion)).toEqual([false, false]);
  expect(opened(marimoElement("tabs", { tabs: ["A", "B"] }, parts))).toEqual([true, false]);
});

test("shows a table's first page, NaN and all", () => {
  const html = showHtml(
    marimoElement("table", {
      data: '[{"Index0":"a<b","x":0.25,"2":NaN},{"Index0":"NaN","x":3,"2":1e-9}]',
      "field-types": [["x"], ["2"]],
      "row-headers": [["Index0"]],
      "total-rows": 30,
    }),
  );
  const cells = elementsOf(html).filter(({ name }) => name === "td" || name === "th");
  expect(cells.map(({ children }) => children.join("")).join("|")).toBe(
    "|x|2|a<b|0.25|NaN|NaN|3.00|1.000e-9",
  );
  expect(wordsOf(html)).toContain("First 2 of 30 rows");
});

test.each([
  ["slider", { "initial-value": 0, label: "Steps " }, "Steps 0"],
  ["slider", { "initial-value": 1, steps: [1, 10, 100] }, "10"],
  ["dropdown", { "initial-value": ["a"] }, "a"],
  ["checkbox", { "initial-value": false }, "off"],
  ["text", { "initial-value": "<b>" }, "<b>"],
  ["anywidget", {}, "Interactive element: anywidget"],
])("shows a %s with %j", (kind, data, words) => {
  expect(wordsOf(showHtml(marimoElement(kind, data)))).toBe(words);
});

test("writes tagged JSON as Python would", () => {
  const value = { "text/plain+int:3": ["text/plain+float:1.0", null, "text/plain+set:[3]", "s"] };
  expect(wordsOf(show({ "application/json": JSON.stringify(value) }))).toBe(
    '{3: [1.0, None, {3}, "s"]}',
  );
});

test("shows a bundled figure at its stated width", () => {
  const src = `data:image/png;base64,${PIXEL}`;
  const bundle = { "image/png": src, __metadata__: { "image/png": { width: 451 } } };
  const html = show({ "application/vnd.marimo+mimebundle": JSON.stringify(bundle) });
  expect(elementsOf(html, "img")[0]?.attributes).toMatchObject({ src, style: "width:451px" });
});

test("stops at a bounded depth, across nested attributes", () => {
  let html = "core";
  for (let level = 0; level < 4; level++) {
    html = "<div>".repeat(60) + marimoElement("callout-output", { html });
  }
  expect(showHtml(html)).toContain("too deeply nested to show");
  expect(showHtml(html)).not.toContain("core");
});
