import { type Alignable, alignCells, type Match } from "@/lib/dialects/align";
import type { Repair } from "@/lib/dialects/types";
import { isPositionalId } from "@/lib/notebook/ipynb";
import type { Cell } from "@/lib/notebook/types";
import { isAnswer, isProtected, kindOf, markupOf } from "./markup";
import { type Entry, isUnchanged, repairOf, type Slot, textOf } from "./slots";

/** A cell with no flags may still carry a stale id, which another cell now uses. */
const gradeKey = (cell: Cell) =>
  (kindOf(cell) !== "plain" && markupOf(cell)?.grade_id) || undefined;

function alignable(cell: Cell): Alignable {
  const gradeId = gradeKey(cell);
  const keys = [
    ...(gradeId ? [`grade ${gradeId}`] : []),
    ...(isPositionalId(cell.id) ? [] : [`cell ${cell.id}`]),
  ];
  return { text: cell.source, kind: cell.type, keys };
}

const openings = (cell: Cell) => cell.source.split("\n").map((line) => /\w+/.exec(line)?.[0]);

/** A guess must not stop the student's own code from running. */
function isCredible(slot: Slot, saved: Cell, by: Match["by"]): boolean {
  if (by === "key" || by === "text" || saved.type !== "code") return true;
  if (slot.source.type !== "code") return false;
  if (!isProtected(slot.kind)) return true;
  // `total = sum(xs)` is like `assert total == sum(xs)`, yet it is no edit of it.
  const known = new Set(openings(slot.released));
  return openings(saved).some((word) => word && known.has(word));
}

/** The submitted cell that each slot became. */
function findHolders(slots: Slot[], cells: Cell[]): Map<Slot, Cell> {
  const matches = alignCells(
    slots.map((slot) => ({ ...alignable(slot.released), fixed: !isAnswer(slot.kind) })),
    cells.map(alignable),
  );
  const holders = new Map<Slot, Cell>();
  for (const slot of slots) {
    const match = matches[slot.index];
    const saved = match && cells[match.index];
    if (saved && isCredible(slot, saved, match.by)) holders.set(slot, saved);
  }
  return holders;
}

/** Among intact cells, code that repeats a read-only cell was typed on purpose, as to reload data. */
function mayBeRepeated(slot: Slot, holder: Cell | undefined): boolean {
  return slot.kind === "locked" && holder !== undefined && gradeKey(holder) !== undefined;
}

/** For each unmatched cell that is a copy, the slot it was copied from: by grade id, then text. */
function findCopies(slots: Slot[], cells: Cell[], holders: Map<Slot, Cell>): Map<Cell, Slot> {
  const matched = new Set(holders.values());
  const spare = cells.filter((cell) => !matched.has(cell));
  const marked = slots.filter((slot) => gradeKey(slot.released));
  const byId = new Map(marked.map((slot) => [gradeKey(slot.released), slot]));
  const byText = new Map(
    marked
      .filter((slot) => textOf(slot.released) && !mayBeRepeated(slot, holders.get(slot)))
      .map((slot) => [textOf(slot.released), slot]),
  );
  return new Map(
    spare.flatMap((cell) => {
      const slot = byId.get(gradeKey(cell)) ?? byText.get(textOf(cell));
      return slot ? [[cell, slot] as const] : [];
    }),
  );
}

/** Where an answer cell is untouched or empty and its copy is not, the copy is the answer. */
function preferWrittenCopies(holders: Map<Slot, Cell>, copies: Map<Cell, Slot>): void {
  const isWritten = (slot: Slot, cell: Cell) => textOf(cell) && !isUnchanged(slot, cell);
  for (const [copy, slot] of [...copies]) {
    const holder = holders.get(slot);
    if (!isAnswer(slot.kind) || !holder || isWritten(slot, holder) || !isWritten(slot, copy))
      continue;
    holders.set(slot, copy);
    copies.delete(copy);
    copies.set(holder, slot);
  }
}

/** The submitted cells in their order, each with its slot, less copies that say nothing new. */
export function matchCells(slots: Slot[], cells: Cell[]): { entries: Entry[]; repairs: Repair[] } {
  const holders = findHolders(slots, cells);
  const copies = findCopies(slots, cells, holders);
  preferWrittenCopies(holders, copies);

  const dropped = new Set<Cell>();
  const repairs = [...copies].map(([copy, slot]) => {
    const repeats = textOf(copy) === textOf(holders.get(slot) ?? slot.released);
    if (!repeats && !isUnchanged(slot, copy)) {
      return repairOf(slot, "duplicate", "was copied; the changed copy is kept as an added cell");
    }
    dropped.add(copy);
    return repairOf(slot, "duplicate", "was there more than once; the spare is left out");
  });
  const slotOf = new Map([...holders].map(([slot, cell]) => [cell, slot]));
  const entries = cells
    .filter((saved) => !dropped.has(saved))
    .map((saved): Entry => ({ slot: slotOf.get(saved), saved }));
  return { entries, repairs };
}
