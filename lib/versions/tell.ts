import type { Correction } from "@/lib/render/types";
import { hasMoved, pairById, totalOf } from "./moves";

type Marks = { id: string; points: number | null; max: number }[];

/** One version's effect on one submission. `after` is null if the student got no marks under it. */
export type Step = { when: string; note: string; before: Marks; after: Marks | null };

const outOf = (mark: Marks[number] | null) => mark && { points: mark.points, max: mark.max };

/** What to tell a student of `steps`, which are oldest first. The answer is newest first. */
export function tellCorrections(steps: Step[]): Correction[] {
  const told: Correction[] = [];
  let unrun: Step | undefined;
  for (const step of steps) {
    const { when, after } = step;
    // The student's last real marks are from before a version that gave them none.
    const before = unrun?.before ?? step.before;
    const note = [unrun?.note, step.note].filter(Boolean).join("\n");
    unrun = after ? undefined : { when, note, before, after };
    if (told.length === 0 && before.every(({ points }) => points === null)) continue;
    const common = { when, note, before: totalOf(before) };
    if (!after) {
      if (step === steps.at(-1)) told.push({ ...common, after, questions: [] });
      continue;
    }
    const questions = pairById(before, after)
      .filter(hasMoved)
      .map((pair) => ({ id: pair.id, before: outOf(pair.before), after: outOf(pair.after) }));
    if (questions.length > 0) told.push({ ...common, after: totalOf(after), questions });
  }
  return told.reverse();
}
