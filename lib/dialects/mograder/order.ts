import type { Cell } from "@/lib/notebook/types";
import { keptInOrder } from "../align";
import type { Slot } from "./match";

/**
 * The student's answers and added cells in the student's order, with the instructor's cells in the
 * source's order among them. Order matters to marimo only where one cell mutates another's value.
 */
export function inOrder(slots: Slot[], submitted: Cell[]): (Slot | Cell)[] {
  const slotOf = new Map(slots.map((slot) => [slot.theirs, slot]));
  const anchors = new Set(
    keptInOrder(
      submitted.flatMap((cell) => slotOf.get(cell) ?? []),
      ({ number }) => number,
      ({ kind }) => (kind === "editable" ? slots.length : 1),
    ),
  );
  const isPlacedByStudent = (slot: Slot) =>
    anchors.has(slot) || (slot.kind === "editable" && slot.theirs !== undefined);
  const waiting = slots.filter((slot) => !isPlacedByStudent(slot));
  const takeBefore = ({ number }: Slot) => {
    const later = waiting.findIndex((slot) => slot.number > number);
    return waiting.splice(0, later < 0 ? waiting.length : later);
  };
  const placed = submitted.flatMap((cell): (Slot | Cell)[] => {
    const slot = slotOf.get(cell);
    if (!slot) return [cell];
    if (anchors.has(slot)) return [...takeBefore(slot), slot];
    return isPlacedByStudent(slot) ? [slot] : [];
  });
  return [...placed, ...waiting];
}
