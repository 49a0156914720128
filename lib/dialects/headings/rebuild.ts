import type { Cell, Notebook } from "@/lib/notebook/types";
import { totalOf } from "@/lib/points/amounts";
import type { Part } from "@/lib/points/outline";
import { literalMarkdown } from "@/lib/render/marimo-prose";
import { keptInOrder } from "../align";
import * as marimo from "../mograder/restore";
import { isDisabled } from "../mograder/source-cells";
import { addedCell, obeySkipTag } from "../nbgrader/restore";
import type { RebuiltCell, RebuiltNotebook, Repair } from "../types";
import { matchCells, textOf } from "./match";
import { headingsIn, type Layout, layoutOf, titleKey } from "./sections";

function studentsCell(saved: Cell, { format }: Layout): RebuiltCell {
  if (format !== "marimo") return addedCell(saved);
  const { source } = saved;
  const code = isDisabled(saved) ? marimo.commentedOut(marimo.DISABLED, source) : source;
  return marimo.addedCell(saved, code);
}

function keptCell(released: Cell, saved: Cell, layout: Layout): RebuiltCell {
  const theirs = studentsCell(saved, layout);
  const attachments = { ...released.attachments, ...saved.attachments };
  const isUnchanged =
    textOf(released, layout) === textOf(saved, layout) && released.type === saved.type;
  return obeySkipTag({
    ...theirs,
    id: released.id,
    role: isUnchanged ? "starter" : "answer",
    ...(isUnchanged && { metadata: released.metadata }),
    ...(Object.keys(attachments).length > 0 && { attachments }),
  });
}

/** Any code in it stays deleted. `provided` tells the desk that its place is only a guess. */
function putBack(released: Cell, parts: Part[], { format }: Layout): RebuiltCell {
  const common = { ...released, role: "provided", secret: false } as const;
  if (released.type === "markdown") return common;
  const prose = format === "marimo" ? literalMarkdown(released.source) : undefined;
  const source = prose ?? parts.map(({ text }) => `## ${text.trim()}`).join("\n");
  return { ...common, type: "markdown", source, metadata: {} };
}

function headingRepair(part: Part, cell: RebuiltCell, layout: Layout): Repair[] {
  const subject = `The heading “${part.name}”`;
  if (cell.role === "provided") {
    const message = `${subject} was missing and has been put back. Work above it may belong to it.`;
    return [{ kind: "reinserted", message, cellId: cell.id }];
  }
  const alike = cell.role === "answer" ? headingsIn(cell, layout) : [];
  const given = alike
    .filter(({ title, amounts }) => titleKey(title) === titleKey(part.title) && amounts.length > 0)
    .map(({ amounts }) => totalOf(amounts));
  if (given.length === 0 || given.includes(totalOf(part.amounts))) return [];
  const message = `${subject} had its points changed, to no effect.`;
  return [{ kind: "metadata", message, cellId: cell.id }];
}

/** The student's own notebook, in its order. Of what they deleted, only headings are put back. */
export function rebuild(source: Notebook, released: Cell[], submitted: Notebook): RebuiltNotebook {
  const layout = layoutOf(source);
  const matches = matchCells(released, submitted.cells, layout);
  const originOf = new Map(matches.map((saved, at) => [saved, at]));
  const partsAt = Map.groupBy(layout.parts, ({ cell = 0 }) => cell - 1);
  const missing = [...partsAt].filter(([at]) => !matches[at]);
  const found = submitted.cells.flatMap((saved) => originOf.get(saved) ?? []);
  const inOrder = new Set(
    keptInOrder(
      found,
      (at) => at,
      () => 1,
    ),
  );

  const cells: RebuiltCell[] = [];
  function putBackBefore(limit: number): void {
    const due = missing.splice(0, missing.findLastIndex(([at]) => at < limit) + 1);
    for (const [at, parts] of due)
      if (released[at]) cells.push(putBack(released[at], parts, layout));
  }
  for (const saved of submitted.cells) {
    const at = originOf.get(saved) ?? -1;
    const original = released[at];
    if (inOrder.has(at)) putBackBefore(at);
    if (original) cells.push(keptCell(original, saved, layout));
    else if (saved.source.trim() !== "") cells.push(studentsCell(saved, layout));
  }
  putBackBefore(released.length);

  const byId = new Map(cells.map((cell) => [cell.id, cell]));
  const repairs = layout.parts.flatMap((part) => {
    const cell = byId.get(released[(part.cell ?? 0) - 1]?.id ?? "");
    return cell ? headingRepair(part, cell, layout) : [];
  });
  return { cells, repairs };
}
