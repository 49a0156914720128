import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { isAmong, only, slices } from "@/db/rows";
import { assignments, markChanges, marks, submissions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import {
  isSameJudgement,
  isSameMark,
  type Judgement,
  NO_JUDGEMENT,
  normalise,
} from "@/lib/marks/judgement";
import { pointsGiven, rubricOf } from "@/lib/marks/rubric";
import { loadAutoPoints, type Mark } from "./assessments";

/** A judgement as it is shown: `points` are what it comes to, also where a rubric gives them. */
export type SavedMark = Judgement & Pick<Mark, "revision" | "markerName">;

export type Write = {
  submissionId: string;
  /** The revision that the marker was looking at: 0 if there was no mark. */
  revision: number;
  /** Gives the new judgement from the stored one. */
  change: (stored: SavedMark) => Judgement;
};

/** Unless `saved`, somebody else changed the mark first, and `mark` is theirs. */
export type Written = { saved: boolean; mark: SavedMark };

type Stored = Judgement & Partial<Pick<Mark, "revision" | "markerName">>;

export function scoringOf({ assignment, version }: Current, questionId: string) {
  const max = version.questions.find(({ id }) => id === questionId)?.max ?? 0;
  return { max, rubric: rubricOf(assignment.rubrics, questionId) };
}

export function savedMarkOf(
  stored: Stored = NO_JUDGEMENT,
  scoring: Parameters<typeof pointsGiven>[1] = { max: 0 },
  auto: number | null = null,
): SavedMark {
  const { ticks, comment, notes, flag, revision = 0, markerName = "" } = stored;
  const points = pointsGiven(stored, scoring, auto);
  return { points, ticks, comment, notes, flag, revision, markerName };
}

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

const detailOf = ({ ticks, notes, flag }: Judgement) => ({ ticks, notes, flag });

const REPLACED = Object.fromEntries(
  Object.entries({
    ...{ points: "points", ticks: "ticks", comment: "comment", notes: "notes", flag: "flag" },
    ...{ revision: "revision", markerName: "marker_name", markerId: "marker_id" },
    updatedAt: "updated_at",
  }).map(([key, column]) => [key, sql`excluded.${sql.identifier(column)}`]),
);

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
  // A mark may have no row to lock yet, so saves queue on the submissions', in one order.
  await tx
    .select({ id: submissions.id })
    .from(submissions)
    .where(isAmong(submissions.id, ids))
    .orderBy(submissions.id)
    .for("no key update");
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
  const written = writes.map(({ submissionId, revision, change }): Written => {
    const stored = storedOf.get(submissionId);
    const auto = autoOf?.get(submissionId);
    const before = savedMarkOf(stored, scoring, auto);
    const judgement = normalise(change(before));
    if (isSameJudgement(before, judgement)) return { saved: true, mark: before };
    if (before.revision !== revision) return { saved: false, mark: before };
    const row = { ...judgement, revision: revision + 1, markerName: actor.name };
    const after = savedMarkOf(row, scoring, auto);
    const markerId = isSameMark(before, judgement) ? stored?.markerId : actor.userId;
    rows.push({ ...row, submissionId, questionId, markerId, updatedAt: new Date() });
    log.push({
      ...{ submissionId, questionId, userId: actor.userId, event },
      ...{ previousPoints: before.points, points: after.points },
      ...{ previousComment: before.comment, comment: after.comment },
      ...{ previousDetail: detailOf(before), detail: detailOf(after) },
    });
    return { saved: true, mark: after };
  });

  for (const slice of slices(rows)) {
    const target = [marks.submissionId, marks.questionId];
    await tx.insert(marks).values(slice).onConflictDoUpdate({ target, set: REPLACED });
  }
  for (const slice of slices(log)) await tx.insert(markChanges).values(slice);
  return written;
}
