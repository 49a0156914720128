import type { Pair } from "@/lib/dialects/pairs";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { ShownCell } from "@/lib/dialects/types";
import { passagesOf } from "@/lib/leaks/passages";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { renderChangedCell } from "@/lib/render/changed-cell";
import { LONGEST_EDITED_CELL } from "./limits";

const shown = ({ id, type, source, attachments }: Cell): ShownCell => ({
  ...{ id, type, source, attachments },
  ...{ role: "provided", hideCode: false, outputs: [] },
});

const REMOVALS = {
  solution: "Solution removed",
  "hidden test": "Hidden tests removed",
  "mark scheme": "Mark scheme removed",
  "text for staff": "Left out",
};

function changesOf({ cell, released }: Pair, isQuiz: boolean): string[] {
  if (!released) return ["Left out"];
  if (released.source.trim() === cell.source.trim()) return [];
  if (isQuiz) return [cell.source.startsWith("###") ? "Key removed" : "Rewritten"];
  const removals = new Set(passagesOf(cell, released).map(({ kind }) => REMOVALS[kind]));
  return removals.size > 0 ? [...removals] : ["Rewritten"];
}

/** The text to edit is the stored file's, which the course's settings have not been applied to. */
function editingOf(stored: Cell | undefined) {
  if (!stored) return { text: null, locked: "Edit it in the course's files" };
  if (stored.source.length > LONGEST_EDITED_CELL) return { text: null, locked: "Too long to edit" };
  return { text: stored.source, locked: null };
}

export type PreviewCell = ReturnType<typeof previewCells>[number];

export function previewCells(
  { path, language, notebook }: SourceNotebook,
  pairs: Pair[],
  stored: Notebook,
  images: Record<string, string>,
) {
  const setting = { path, language, images, format: notebook.format };
  const whole = { ...setting, cells: notebook.cells.map(shown) };
  const storedCells = new Map(stored.cells.map((cell) => [cell.id, cell]));
  return pairs.map((pair) => {
    const { file, number, cell, released } = pair;
    const changes = changesOf(pair, notebook.format === "quiz");
    const given = changes.length === 0 ? cell : released;
    const { before, after = null } = renderChangedCell(shown(cell), given && shown(given), whole);
    return {
      ...{ id: cell.id, file, number, changes, ...editingOf(storedCells.get(cell.id)) },
      sourceHtml: before,
      /** Null where it is the same, or left out. */
      releaseHtml: changes.length === 0 ? null : after,
    };
  });
}
