import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseHtml } from "@/lib/render/html-tree";
import { writeComment } from "./comment";

test("Markdown is written as HTML and as text, with its formulas whole", () => {
  const markdown =
    "**Good**, but $a_1 * b_1 < c*2$.\r\nSee [notes](https://example.edu/n).\n\n1. `x<y`\n2. ~~No~~";
  expect(writeComment(["1 day late: *10%*"], markdown)).toEqual({
    text: "1 day late: *10%*\n\nGood, but $a_1 * b_1 < c*2$.\nSee notes (https://example.edu/n).\n\n1. x<y\n2. ~~No~~",
    html: [
      "<p>1 day late: *10%*</p>",
      "<p><strong>Good</strong>, but \\(a_1 * b_1 &lt; c*2\\).<br>",
      'See <a href="https://example.edu/n">notes</a>.</p>',
      "<ol>\n<li><code>x&lt;y</code></li>\n<li><s>No</s></li>\n</ol>",
    ].join("\n"),
  });
  expect(writeComment([], " \n")).toEqual({ text: "", html: "" });
});

test("code and tables keep their lines", () => {
  const { text } = writeComment([], "```\nif x:\n    y\n```\n\n| a | b |\n|-|-|\n| 1 | 2 |");
  expect(text).toMatch(/^if x:\n {4}y\n+a \| b\n+1 \| 2$/);
});

const PIECES = [
  ...[
    "<script>",
    "<img src=x onerror=y>",
    "![a](https://e.edu/i)",
    "[a](javascript:b)",
    "[a](",
    ")",
  ],
  ...[
    '"',
    "$",
    '$" onclick="x$',
    "`",
    "\n",
    "\n\n",
    "- ",
    "*",
    "\0",
    "\uE0000\uE001",
    "<",
    " ",
    "x",
  ],
];
const SAFE = /^(p|br|a|em|strong|code|pre|ul|ol|li|hr|h\d)$/;

test("no comment brings markup of its own", async () => {
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 15 }).map((all) => all.join(""));
  await fc.assert(
    fc.property(texts, texts, (remark, markdown) => {
      for (const { name, attributes } of parseHtml(writeComment([remark], markdown).html, 1000)
        .elements) {
        expect(name).toMatch(SAFE);
        expect(["href", "title", "class", "start"]).toEqual(
          expect.arrayContaining(Object.keys(attributes)),
        );
        expect(attributes.href ?? "").not.toMatch(/^javascript:/i);
      }
    }),
  );
});
