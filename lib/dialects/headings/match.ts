import { isPositionalId } from "@/lib/notebook/ipynb";
import { layoutOf as marimoLayoutOf } from "@/lib/notebook/marimo-cell";
import { definedNames } from "@/lib/notebook/python-names";
import type { Cell } from "@/lib/notebook/types";
import { type Alignable, alignCells, tidyText } from "../align";
import { fingerprint } from "../mograder/fingerprint";
import { headingsIn, type Layout, titleKey } from "./sections";

/** Equal for a cell that was only opened and saved. */
export const textOf = ({ source }: Cell, { format }: Layout): string =>
  format === "marimo" ? fingerprint(source) : tidyText(source);

/** Jupyter keeps a cell's id. marimo has none, but its name and variables outlive most edits. */
function ownKeys(cell: Cell, { format }: Layout): string[] {
  if (format !== "marimo") return isPositionalId(cell.id) ? [] : [`cell ${cell.id}`];
  const { name } = marimoLayoutOf(cell);
  const variables = [...definedNames(cell.source)].map((variable) => `variable ${variable}`);
  return /^_+$/.test(name) ? variables : [`cell ${name}`, ...variables];
}

/** For each released cell, the submitted cell that it became. A heading is also known by its title. */
export function matchCells(released: Cell[], submitted: Cell[], layout: Layout) {
  const titles = new Set(layout.parts.map(({ title }) => titleKey(title)));
  const headed = new Set(layout.parts.map(({ cell }) => cell));
  function alignable(cell: Cell): Alignable {
    const named = new Set(headingsIn(cell, layout).map(({ title }) => titleKey(title)));
    const headings = [...named.intersection(titles)].map((title) => `heading ${title}`);
    return {
      text: textOf(cell, layout),
      kind: layout.format === "marimo" && cell.source.includes("mo.md(") ? "markdown" : cell.type,
      keys: [...ownKeys(cell, layout), ...headings],
    };
  }
  const ours = released.map((cell, at) => ({ ...alignable(cell), fixed: headed.has(at + 1) }));
  return alignCells(ours, submitted.map(alignable)).map((match) => match && submitted[match.index]);
}
