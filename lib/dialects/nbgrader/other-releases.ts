import type { Cell } from "@/lib/notebook/types";
import { markupOf } from "./markup";
import { hasItsChecksum } from "./release-metadata";
import { type Slot, textOf } from "./slots";

const unsalted = (cell: Cell): string => textOf(cell).replace(/(["'])[0-9a-f]{1,64}\1/g, "$1$1");

/**
 * Expanded tests differ from one release to another, in salts and in values. One that the student
 * has left alone is taken for this release's, so that no edit is reported. It is replaced either way.
 */
export function asThisRelease(cells: Cell[], slots: Slot[], expanded = new Set<string>()): Cell[] {
  const tests = slots.filter(({ kind, source }) => kind === "test" && expanded.has(source.id));
  if (tests.length === 0) return cells;
  const byId = new Map(tests.map(({ released }) => [markupOf(released)?.grade_id, released]));
  const byText = Map.groupBy(tests, ({ released }) => unsalted(released));
  return cells.map((cell) => {
    const gradeId = markupOf(cell)?.grade_id;
    const [alike, rival] = gradeId ? [] : (byText.get(unsalted(cell)) ?? []);
    const stripped = rival ? undefined : alike?.released;
    const ours = gradeId && hasItsChecksum(cell) ? byId.get(gradeId) : stripped;
    return ours ? { ...cell, source: ours.source } : cell;
  });
}
