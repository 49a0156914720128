import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { isAmong, only, slices } from "@/db/rows";
import { assignments, markChanges, marks } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { flagLateMarks } from "@/lib/carry-over/flag-late-marks";
import { isSameJudgement, isSameMark, type Judgement, normalise } from "@/lib/marks/judgement";
import { rubricOf } from "@/lib/marks/rubric";
import { ifStill, labelled, type ModelsMark } from "@/lib/suggestions/label";
import { loadAutoPoints } from "./assessments";
import { changeOf, lockSubmissions, replacing } from "./mark-rows";
import { type SavedMark, savedMarkOf, scoringOf } from "./saved-mark";

export type Write = {
  submissionId: string;
  /** The revision that the marker was looking at: 0 if there was no mark. */
  revision: number;
  /** Gives the new judgement from the stored one. */
  change: (stored: SavedMark) => Judgement;
  /** The model's suggestion that the new points come from, if any. */
  accepted?: ModelsMark | null;
};

/** Unless `saved`, somebody else changed the mark first, and `mark` is theirs. */
export type Written = { saved: boolean; mark: SavedMark };

/** A rubric may have been edited while the save waited for its lock, and the log must be true. */
async function scoringNow(tx: Transaction, current: Current, questionId: string) {
  const scoring = scoringOf(current, questionId);
  if (!scoring.rubric) return scoring;
  const { rubrics } = only(
    await tx
      .select({ rubrics: assignments.rubrics })
      .from(assignments)
      .where(eq(assignments.id, current.assignment.id)),
  );
  return { ...scoring, rubric: rubricOf(rubrics, questionId) };
}

/**
 * Changes one question's marks for some submissions, and logs each change. It checks nothing but
 * the revisions. `event` says in the history how the change came about, if not one by one.
 */
export async function writeMarks(
  tx: Transaction,
  actor: Actor,
  current: Current,
  { questionId, writes, event }: { questionId: string; writes: Write[]; event?: string },
): Promise<Written[]> {
  const ids = writes.map(({ submissionId }) => submissionId);
  await lockSubmissions(tx, ids);
  const found = await tx
    .select()
    .from(marks)
    .where(and(isAmong(marks.submissionId, ids), eq(marks.questionId, questionId)));
  const storedOf = new Map(found.map((mark) => [mark.submissionId, mark]));
  const scoring = await scoringNow(tx, current, questionId);
  const autoOf =
    scoring.rubric?.start === "auto" ? await loadAutoPoints(tx, current, questionId, ids) : null;

  const rows: (typeof marks.$inferInsert)[] = [];
  const log: (typeof markChanges.$inferInsert)[] = [];
  const written = writes.map(({ submissionId, revision, change, ...write }): Written => {
    const stored = storedOf.get(submissionId);
    const auto = autoOf?.get(submissionId);
    const before = savedMarkOf(stored, scoring, auto);
    const judgement = normalise(change(before));
    if (isSameJudgement(before, judgement)) return { saved: true, mark: before };
    if (before.revision !== revision) return { saved: false, mark: before };
    const row = { ...judgement, revision: revision + 1, markerName: actor.name };
    const after = savedMarkOf(row, scoring, auto);
    const isKept = isSameMark(before, judgement);
    const markerId = isKept ? stored?.markerId : actor.userId;
    const taken = isKept ? undefined : ifStill(judgement, write.accepted);
    const accepted = taken ?? stored?.accepted;
    rows.push({ ...row, submissionId, questionId, markerId, accepted, updatedAt: new Date() });
    const how = { userId: actor.userId, event: labelled(event, taken) };
    log.push({ submissionId, questionId, ...how, ...changeOf(before, after) });
    return { saved: true, mark: after };
  });

  for (const slice of slices(rows)) {
    await tx.insert(marks).values(slice).onConflictDoUpdate(replacing(marks));
  }
  for (const slice of slices(log)) await tx.insert(markChanges).values(slice);
  await flagLateMarks(
    tx,
    current,
    questionId,
    rows.map(({ submissionId }) => submissionId),
  );
  return written;
}
