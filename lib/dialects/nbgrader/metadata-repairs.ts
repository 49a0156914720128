import type { Repair } from "@/lib/dialects/types";
import type { Cell } from "@/lib/notebook/types";
import { plural } from "@/lib/text/words";
import { gradeIdOf, isQuestion, isSkipped, kindOf, markupOf, pointsOf } from "./markup";
import { type Entry, repairOf } from "./slots";

function gradingOf(cell: Cell): string {
  const kind = kindOf(cell);
  return JSON.stringify([
    kind,
    kind !== "plain" && gradeIdOf(cell),
    isQuestion(kind) && pointsOf(cell),
  ]);
}

/** The student's metadata is never used; these only tell the marker that it differed. */
export function metadataRepairs(entries: Entry[]): Repair[] {
  const repairs: Repair[] = [];
  let stripped = 0;
  for (const { slot, saved } of entries) {
    if (!slot || !saved) continue;
    if (kindOf(slot.source) !== "plain" && !markupOf(saved)) stripped++;
    // A changed type has a repair of its own.
    else if (gradingOf({ ...saved, type: slot.source.type }) !== gradingOf(slot.source)) {
      repairs.push(repairOf(slot, "metadata", "had its flags, id or points changed, to no effect"));
    }
    if (isSkipped(saved) && !isSkipped(slot.source)) {
      repairs.push(repairOf(slot, "metadata", "was tagged to be skipped, to no effect"));
    }
  }
  if (stripped === 0) return repairs;
  const message = `Grading metadata was missing from ${plural(stripped, "cell")} and has been restored.`;
  return [{ kind: "metadata", message }, ...repairs];
}
