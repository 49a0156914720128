import type { Judgement } from "@/lib/marks/judgement";
import type { Basis } from "./basis";
import { moveNotes, type Notebooks } from "./move-notes";

/** Why a mark was not carried over to a newer attempt. */
export type Doubt = keyof Basis | "team" | "unreadable" | "notes" | "late";

/** One attempt, as far as carrying marks goes. A question that cannot be read has no basis. */
export type Compared = { bases: Map<string, Basis>; notebooks: Notebooks };

/** The judgement as it applies to the newer attempt, or why it may not. */
export function carry(
  mark: Judgement,
  questionId: string,
  from: Compared,
  to: Compared,
): Judgement | Doubt {
  const [before, after] = [from.bases.get(questionId), to.bases.get(questionId)];
  if (!before || !after) return "unreadable";
  const changed = (["answer", "code", "files"] as const).find(
    (part) => before[part] !== after[part],
  );
  if (changed) return changed;
  const notes = moveNotes(mark.notes, from.notebooks, to.notebooks);
  if (notes.length < mark.notes.length) return "notes";
  const { points, ticks, comment, flag } = mark;
  return { points, ticks, comment, notes, flag };
}

export const DOUBTS: Record<Doubt, string> = {
  answer: "The answer has changed",
  code: "The answer is the same, but other work that may bear on it has changed",
  files: "The answer is the same, but the files handed in with it have changed",
  team: "The team has changed",
  unreadable: "The two attempts could not be compared",
  notes: "The answer is the same, but a cell with a comment on it has changed",
  late: "Another attempt was marked after this one arrived",
};
