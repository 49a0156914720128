import type { RebuiltCell, Repair } from "@/lib/dialects/types";
import type { Cell } from "@/lib/notebook/types";
import { isAnswer, isProtected, isSkipped } from "./markup";
import { cutSecrets } from "./regions";
import { type Entry, isUnchanged, repairOf, type Slot, textOf } from "./slots";

type Restored = { cells: RebuiltCell[]; repairs: Repair[] };

const attachmentsOf = (...cells: Cell[]): Pick<Cell, "attachments"> => {
  const all = cells.flatMap((cell) => Object.entries(cell.attachments ?? {}));
  return all.length > 0 ? { attachments: Object.fromEntries(all) } : {};
};

/** No saved or generated id of a source cell can hold a colon. */
export const addedCell = (saved: Cell): RebuiltCell => ({
  id: `added:${saved.id}`,
  type: saved.type,
  source: saved.source,
  metadata: {},
  ...attachmentsOf(saved),
  role: "added",
  secret: false,
});

/** The instructor's cell. Its attachments are the release's, so none of them is secret. */
function originalCell(slot: Slot): RebuiltCell {
  if (!isProtected(slot.kind)) return { ...slot.released, role: "starter", secret: false };
  const { source } = slot.source;
  const role = slot.kind === "test" ? "test" : "provided";
  return { ...slot.released, source, role, secret: cutSecrets(source).secrets.length > 0 };
}

function hasNewLines(slot: Slot, saved: Cell): boolean {
  const linesOf = (cell: Cell) => textOf(cell).split("\n");
  const known = new Set(["", ...linesOf(slot.released)]);
  return linesOf(saved).some((line) => !known.has(line));
}

/** What the student wrote in a protected cell is kept for the marker, and never run. */
function restoreEdited(slot: Slot, saved: Cell): Restored {
  const original = originalCell(slot);
  const restored = "was edited and has been restored";
  if (!hasNewLines(slot, saved)) {
    return { cells: [original], repairs: [repairOf(slot, "restored", restored)] };
  }
  const aside = addedCell({ ...saved, type: saved.type === "code" ? "raw" : saved.type });
  // An answer comes before its test and after its question.
  const cells = slot.kind === "test" ? [aside, original] : [original, aside];
  const what = `${restored}; the student's version is shown beside it and was not run`;
  return { cells, repairs: [repairOf(slot, "restored", what)] };
}

function restoreSaved(slot: Slot, saved: Cell): Restored {
  const unchanged = isUnchanged(slot, saved);
  if (!unchanged && isProtected(slot.kind)) return restoreEdited(slot, saved);
  const original = originalCell(slot);
  const type = unchanged || isAnswer(slot.kind) ? original.type : saved.type;
  const cell: RebuiltCell = unchanged
    ? original
    : {
        ...original,
        type,
        source: saved.source,
        ...attachmentsOf(original, saved),
        role: "answer",
      };
  const what = `was changed to a ${saved.type} cell and has been changed back`;
  return { cells: [cell], repairs: type === saved.type ? [] : [repairOf(slot, "retyped", what)] };
}

/** The rebuilt form of one cell. Only its text and attachments ever come from the student. */
export function restore({ slot, saved }: Entry): Restored {
  if (!slot) return { cells: [addedCell(saved)], repairs: [] };
  if (saved) return restoreSaved(slot, saved);
  const repair = isAnswer(slot.kind)
    ? repairOf(slot, "missing", "was deleted; its stub has been put back")
    : repairOf(slot, "reinserted", "was deleted and has been put back");
  return { cells: [originalCell(slot)], repairs: [repair] };
}

/** Rebuilt metadata is the source's, so this tag is the author's. A test still needs its run. */
export const obeySkipTag = (cell: RebuiltCell): RebuiltCell =>
  cell.type === "code" && cell.role !== "test" && isSkipped(cell) ? { ...cell, type: "raw" } : cell;
