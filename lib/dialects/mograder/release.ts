import { createHash } from "node:crypto";
import { surroundingsOf } from "@/lib/notebook/marimo";
import { layoutOf } from "@/lib/notebook/marimo-cell";
import { mentionedNames } from "@/lib/notebook/python-names";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { ANSWER_PLACEHOLDER, hasBlock } from "./markers";
import { hasWrittenName, releasedCode } from "./stub";

/** The signature is cut down too, since it would name what the solution and hidden tests use. */
function releaseCell(cell: Cell): Cell {
  const source = releasedCode(cell);
  if (source === cell.source) return cell;
  const layout = layoutOf(cell);
  const mentioned = mentionedNames(source);
  const isMentioned = (name: string) => name !== "return" && mentioned.has(name);
  const returned = [...mentionedNames(layout.returns)].filter(isMentioned);
  const parameters = layout.parameters.filter(isMentioned);
  const returns = returned.length > 0 ? `return (${returned.join(", ")},)` : "return";
  const metadata = { ...cell.metadata, layout: { ...layout, parameters, returns } };
  return { ...cell, source, metadata };
}

/** What `mograder validate` uses to tell a student that they changed a provided cell. */
const cellHashes = (cells: Cell[]): string[] =>
  cells
    .filter((cell) => !cell.source.includes(ANSWER_PLACEHOLDER) && !hasWrittenName(cell))
    .map((cell) => createHash("sha256").update(cell.source.trim()).digest("hex").slice(0, 8));

/** Adds settings at the end of the PEP 723 block, if there is one, in place of any older values. */
function withSettings(header: string, settings: [string, string | boolean][]): string {
  const lines = header.split("\n");
  const open = lines.findIndex((line) => line.trim() === "# /// script");
  const close = lines.findIndex((line, index) => index > open && line.trim() === "# ///");
  if (open < 0 || close < 0) return header;
  const isStale = (line: string) =>
    /^# *mograder-(assignment|hidden-tests|cell-hashes) *=/.test(line);
  return [
    ...lines.slice(0, close).filter((line) => !isStale(line)),
    ...settings
      .filter(([, value]) => value)
      .map(([name, value]) => `# mograder-${name} = ${JSON.stringify(value)}`),
    ...lines.slice(close),
  ].join("\n");
}

export function release(source: Notebook, assignmentName: string): Notebook {
  const cells = source.cells.map(releaseCell);
  const header = withSettings(surroundingsOf(source).header, [
    ["assignment", assignmentName],
    ["hidden-tests", source.cells.some((cell) => hasBlock(cell.source, "HIDDEN TESTS"))],
    ["cell-hashes", cellHashes(cells).join(",")],
  ]);
  return { format: "marimo", cells, metadata: { header } };
}
