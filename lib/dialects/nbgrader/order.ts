import { keptInOrder } from "@/lib/dialects/align";
import type { Repair } from "@/lib/dialects/types";
import { isAnswer, isProtected } from "./markup";
import { type Entry, isUnchanged, repairOf, type Slot } from "./slots";

/** The student's cells never move. Protected cells and untouched stubs are placed among them. */
function isOurs({ slot, saved }: Entry): boolean {
  if (!slot || slot.kind === "plain") return false;
  return isProtected(slot.kind) || !saved || isUnchanged(slot, saved);
}

/** `gap` counts the student's cells above it. */
type Found = { slot: Slot; entry: Entry; gap: number; ours: boolean; inOrder: boolean };

/** When two cells have changed places, the lighter is the one that is taken to have moved. */
function weightOf({ slot, ours }: Found): number {
  if (slot.kind === "test") return 2;
  return !ours && isAnswer(slot.kind) && slot.source.type === "code" ? 5 : 3;
}

function locate(entries: Entry[]): Map<Slot, Found> {
  const found: Found[] = [];
  let gap = 0;
  for (const entry of entries) {
    const ours = isOurs(entry);
    if (entry.slot) found.push({ slot: entry.slot, entry, gap, ours, inOrder: false });
    if (!ours) gap++;
  }
  for (const kept of keptInOrder(found, ({ slot }) => slot.index, weightOf)) kept.inOrder = true;
  return new Map(found.map((each) => [each.slot, each]));
}

/** A moved code answer takes the tests below it along; moved prose and plain cells do not. */
const holdsOthers = (found: Found): boolean =>
  found.inOrder || (!found.ours && isAnswer(found.slot.kind) && found.slot.source.type === "code");

/** For each slot, the last gap that is above every cell that follows it in the source. */
function ceilings(slots: Slot[], located: Map<Slot, Found>, lastGap: number): number[] {
  let ceiling = lastGap;
  const reversed = slots.toReversed().map((slot) => {
    const own = ceiling;
    const found = located.get(slot);
    if (found && holdsOthers(found)) ceiling = Math.min(ceiling, found.gap);
    return own;
  });
  return reversed.reverse();
}

/**
 * A test always follows all that is above it in the source. A cell with no place of its own goes
 * late if it may need an answer in an added cell, and otherwise early, as added cells may need it.
 */
function chooseGap(
  slot: Slot,
  found: Found | undefined,
  floor: number,
  ceiling: number,
  late: boolean,
) {
  if (slot.kind === "test") return Math.max(floor, found?.inOrder ? found.gap : ceiling);
  if (floor > ceiling) return found?.gap ?? ceiling;
  if (found?.inOrder) return Math.max(floor, found.gap);
  return late ? ceiling : floor;
}

/** Puts every slot in the notebook once, keeping the student's own cells in their order. */
export function orderCells(
  slots: Slot[],
  entries: Entry[],
): { entries: Entry[]; repairs: Repair[] } {
  const theirs = entries.filter((entry) => !isOurs(entry));
  const located = locate(entries);
  const limits = ceilings(slots, located, theirs.length);
  const gaps = Array.from({ length: theirs.length + 1 }, (): Entry[] => []);
  const repairs: Repair[] = [];
  let floor = 0;
  for (const slot of slots) {
    const found = located.get(slot);
    if (found && !found.ours) {
      if (holdsOthers(found)) floor = Math.max(floor, found.gap + 1);
      continue;
    }
    const late = isProtected(slot.kind) && isAnswer(slots[slot.index - 1]?.kind ?? "plain");
    const gap = chooseGap(slot, found, floor, limits[slot.index] ?? floor, late);
    gaps[gap]?.push(found?.entry ?? { slot });
    floor = Math.max(floor, gap);
    if (found && (!found.inOrder || gap !== found.gap)) {
      repairs.push(repairOf(slot, "moved", "was out of order and has been put back"));
    }
  }
  return {
    entries: gaps.flatMap((ours, gap) => [...ours, ...theirs.slice(gap, gap + 1)]),
    repairs,
  };
}
