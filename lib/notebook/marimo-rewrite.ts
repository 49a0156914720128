import { UserError } from "@/lib/errors";
import { type Layout, layoutOf } from "./marimo-cell";
import { chunksOf } from "./marimo-chunks";
import { layoutFor } from "./marimo-signature";
import { writeCell } from "./marimo-write";
import { firstWord, indentOf, isBlank, logicalLines } from "./python-lines";
import { isBalanced } from "./python-tokens";
import type { Cell } from "./types";

/** The blank lines and unindented comments between this cell and the next. */
function tailOf(chunk: string): string {
  const lines = chunk.split("\n");
  const last = lines.findLastIndex((line) => !isBlank(line) && !line.startsWith("#"));
  return ["", ...lines.slice(last + 1)].join("\n");
}

/** Puts the code between the `def` and the `return`, keeping their text where it is still right. */
function withBody(chunk: string, code: string, old: Layout, layout: Layout): string | undefined {
  const spans = logicalLines(chunk);
  const heading = spans.find((span) => firstWord(span) !== "@");
  const closing = spans.at(-1);
  const isUsual = heading?.tokens.at(-1)?.text === ":" && firstWord(closing) === "return";
  if (old.form !== "cell" || !heading || !closing || !isUsual) return undefined;
  if (closing.indent !== spans[spans.indexOf(heading) + 1]?.indent) return undefined;
  const lines = chunk.split("\n");
  const indent = indentOf(lines[closing.first] ?? "");
  const isSameCall =
    layout.parameters.join() === old.parameters.join() && layout.async === old.async;
  const signature = `${layout.async ? "async " : ""}def ${layout.name}(${layout.parameters.join(", ")}):`;
  const gap = isBlank(lines[closing.first - 1] ?? "") ? [""] : [];
  return [
    ...lines.slice(0, heading.first),
    ...(isSameCall ? lines.slice(heading.first, heading.last + 1) : [signature]),
    ...(code === "" ? [] : code.split("\n")).map((line) => line && indent + line),
    ...gap,
    ...(layout.returns === old.returns
      ? lines.slice(closing.first, closing.last + 1)
      : [indent + layout.returns]),
    ...lines.slice(closing.last + 1),
  ].join("\n");
}

/** The file's text, whose lines end in `\n`, with the code of one of its `cells` changed. */
export function rewriteMarimoCell(text: string, cells: Cell[], cell: Cell, code: string): string {
  if (!isBalanced(code)) {
    throw new UserError("A bracket or a string is left open, so marimo could not read this cell.");
  }
  if (indentOf(code) !== "") throw new UserError("The first line of a cell cannot be indented.");
  const chunks = [...chunksOf(text)];
  const places = chunks.flatMap((chunk, at) => (at === 0 || chunk.startsWith("if") ? [] : [at]));
  const at = places[cells.indexOf(cell)] ?? -1;
  const chunk = chunks[at];
  if (chunk === undefined) throw new Error(`The file has no text for ${cell.id}.`);
  const others = cells.filter((other) => other !== cell);
  const layout = layoutFor(code, cell, others);
  const rewritten =
    withBody(chunk, code, layoutOf(cell), layout) ??
    writeCell({ ...cell, source: code, metadata: { ...cell.metadata, layout } }) + tailOf(chunk);
  return chunks.with(at, rewritten).join("");
}
