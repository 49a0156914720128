import type { Judgement } from "@/lib/marks/judgement";

const SITTING_MS = 5 * 60_000;

/** One row of the log, or a step of a regrade request. `points` are what the mark came to. */
export type Change = {
  submissionId: string;
  questionId: string;
  source: "person" | "run" | "student" | "system";
  userId: string | null;
  who: string;
  at: Date;
  event: string | null;
  /** A regrade's reason or reply. */
  message?: string;
  before: Judgement;
  after: Judgement;
};

/** `points` is every value that the mark had, from the one before to the one after. */
export type Folded = Change & { points: (number | null)[] };

const isEdit = ({ source, event }: Change) => source === "person" && event === null;

/**
 * Joins one person's consecutive edits of a mark within five minutes, as autosave logs each pause
 * in typing. `changes` are oldest first, and so is the result, by the last edit of each.
 */
export function foldChanges(changes: Change[]): Folded[] {
  const folded = new Set<Folded>();
  const latest = new Map<string, { entry: Folded; since: Date }>();
  for (const change of changes) {
    const mark = `${change.submissionId} ${change.questionId}`;
    const last = latest.get(mark);
    const goesOn =
      last !== undefined &&
      [last.entry, change].every(isEdit) &&
      last.entry.userId === change.userId &&
      change.at.getTime() - last.since.getTime() <= SITTING_MS;
    const earlier = goesOn ? last : undefined;
    const values = [...(earlier?.entry.points ?? []), change.before.points, change.after.points];
    const points = values.filter((value, index) => value !== values[index - 1]);
    const entry = { ...change, before: earlier?.entry.before ?? change.before, points };
    if (earlier) folded.delete(earlier.entry);
    folded.add(entry);
    latest.set(mark, { entry, since: earlier?.since ?? change.at });
  }
  return [...folded];
}
