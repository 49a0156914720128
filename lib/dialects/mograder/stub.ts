import { layoutOf } from "@/lib/notebook/marimo-cell";
import { indentOf, isBlank } from "@/lib/notebook/python-lines";
import type { Cell } from "@/lib/notebook/types";
import { ANSWER_PLACEHOLDER, type Block, replaceBlocks, withoutHiddenTests } from "./markers";

const NAME = /^[A-Za-z_][\p{L}\p{N}_]*$/u;
const CONSTANTS = ["None", "True", "False"];

/** The name that holds a written answer, in today's mograder and before 0.1.1. */
export const RESPONSE_NAMES = ["response_text", "_response"] as const;
type ResponseName = (typeof RESPONSE_NAMES)[number];

/** `a, b` or `(a,)` as names; none unless every item is a bare name. */
function bareNames(list: string): string[] {
  const items = list
    .trim()
    .replace(/^\((.*)\)$/, "$1")
    .split(",")
    .map((item) => item.trim());
  if (items.length > 1 && items.at(-1) === "") items.pop();
  return items.every((item) => NAME.test(item)) ? items : [];
}

function namesSetOn(line: string): string[] {
  const definition = /^(?:async +def|def|class) +([\p{L}\p{N}_]+)/u.exec(line.trim())?.[1];
  if (definition) return [definition];
  return line.includes("=") ? bareNames(line.slice(0, line.indexOf("="))) : [];
}

/** The lines met from `start`, going by `step`, while they are indented at least as far. */
function* linesInScope(lines: string[], start: number, step: 1 | -1, indent: number) {
  for (let at = start, line = lines[at]; line !== undefined; at += step, line = lines[at]) {
    if (isBlank(line)) continue;
    if (indentOf(line).length < indent) return;
    yield line.trim();
  }
}

/** The names that the next `return` needs and only the solution would have set. */
function orphanedNames(lines: string[], { first, last }: Block): string[] {
  const indent = indentOf(lines[first] ?? "").length;
  const next = linesInScope(lines, last + 1, 1, indent).find(
    (line) => line.startsWith("return") || line === "### BEGIN SOLUTION",
  );
  const returned = bareNames(/^return\s(.*)/.exec(next ?? "")?.[1] ?? "");
  if (returned.length === 0) return [];
  const set = new Set(linesInScope(lines, first - 1, -1, indent).flatMap(namesSetOn));
  return returned.filter((name) => !set.has(name) && !CONSTANTS.includes(name));
}

/** A cell with its solutions and hidden tests taken out. */
function strip(cell: Cell, sentinels = orphanedNames): string {
  const lines = `${cell.source}\n${layoutOf(cell).returns}`.split("\n");
  const stubbed = replaceBlocks(cell.source, "SOLUTION", (block) => [
    ...sentinels(lines, block).map((name) => `${name} = ...`),
    ANSWER_PLACEHOLDER,
    "pass",
  ]);
  return withoutHiddenTests(stubbed);
}

/** Turns a stripped written answer into Markdown that holds its prompt. */
function asMarkdown(stripped: string, name: ResponseName): string {
  const lines = [
    String.raw`([ \t]*)${name} *= *["'](.+)["'] *`,
    String.raw`[ \t]*${ANSWER_PLACEHOLDER}`,
    String.raw`[ \t]*pass`,
    String.raw`[ \t]*mo\.md\(${name}\) *`,
  ];
  return stripped.replace(new RegExp(`^${lines.join("\n")}$`, "gm"), '$1mo.md(r"""\n$1$2\n$1""")');
}

/** A cell's code as students receive it. */
export const releasedCode = (cell: Cell): string => asMarkdown(strip(cell), "response_text");

/** The same cell as any version of mograder may have released it. */
export function releasedForms(cell: Cell): string[] {
  const forms = [strip(cell), strip(cell, () => [])].flatMap((stripped) => [
    ...RESPONSE_NAMES.map((name) => asMarkdown(stripped, name)),
    stripped,
  ]);
  return [...new Set(forms)];
}

export const hasWrittenName = (cell: Cell): boolean =>
  /^written_analysis(_|$)/.test(layoutOf(cell).name);
