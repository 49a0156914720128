import { expect, test } from "vitest";
import type { ShownCell } from "@/lib/dialects/types";
import type { NotebookFormat } from "@/lib/notebook/types";
import { renderChangedCell } from "./changed-cell";

function sides(
  type: ShownCell["type"],
  before: string,
  after: string,
  format: NotebookFormat = "ipynb",
) {
  const cell: ShownCell = {
    id: "a",
    type,
    source: before,
    role: "provided",
    hideCode: false,
    outputs: [],
  };
  const notebook = { path: "a", format, language: "python", cells: [cell], images: {} };
  return renderChangedCell(cell, { ...cell, source: after }, notebook);
}

const markedLines = (html = "") =>
  [...html.matchAll(/data-line="(\d+)" data-change="(\w+)"/g)].map(
    ([, line, how]) => `${line} ${how}`,
  );

test("code has its removed and added lines marked, and cannot mark its own", () => {
  const kept = '# <span class="nb-line" data-line="2"';
  const { before, after } = sides("code", `${kept}\nb = 1\nc = 2\nd`, `${kept}\npass\nd`);
  expect(markedLines(before)).toEqual(["2 removed", "3 removed"]);
  expect(markedLines(after)).toEqual(["2 added"]);
});

test("prose is rendered around what was removed, unless that cuts a block of code", () => {
  expect(sides("markdown", "Why?\n\n**So.** <script>x</script>", "Why?").before).toMatch(
    /Why\?.*<del class="nb-change">.*<strong>So\.<\/strong>(?!.*<script)/s,
  );
  expect(markedLines(sides("markdown", "```\nb = 1\n```", "```\nb\n```").before)).toEqual([
    "2 removed",
  ]);
});

test("a quiz's release does not point at the choice that was ticked", () => {
  const { before, after } = sides(
    "markdown",
    "- [x] b\n- [ ] c\n- [ ] a",
    "- [ ] a\n- [ ] b\n- [ ] c",
    "quiz",
  );
  expect(before.match(/<del.*<\/del>/s)?.[0].match(/[☑☐] \w/g)).toEqual(["☑ b"]);
  expect(after).not.toContain("nb-change");
});
