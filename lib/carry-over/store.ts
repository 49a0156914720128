import { getTableColumns, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { isAmong, slices } from "@/db/rows";
import { carriedMarks, markChanges, marks, submissions } from "@/db/schema";
import { DOUBTS, type Doubt } from "@/lib/answers/carrying";
import { saysAnything } from "@/lib/answers/giving";
import type { Current } from "@/lib/assignments/versions";
import { savedMarkOf, scoringOf } from "@/lib/grading/write-marks";
import { isSameJudgement, type Judgement, NO_JUDGEMENT } from "@/lib/marks/judgement";
import type { Handover } from "./find-handovers";

export type Verdict = Handover & { verdict: Judgement | Doubt };

/** The lock that every save takes, so that none is under way while marks are copied. */
export const lockSubmissions = (tx: Transaction, ids: string[]) =>
  tx
    .select({ id: submissions.id })
    .from(submissions)
    .where(isAmong(submissions.id, ids))
    .orderBy(submissions.id)
    .for("no key update");

function rowsFor(current: Current, { mark, to, replaces, verdict }: Verdict) {
  const { questionId } = mark;
  const doubt = typeof verdict === "string" ? verdict : null;
  const flag = saysAnything(mark) || (replaces && saysAnything(replaces)) ? "changed" : mark.flag;
  const judgement: Judgement = typeof verdict === "string" ? { ...NO_JUDGEMENT, flag } : verdict;
  if (replaces && isSameJudgement(replaces, judgement)) return [];
  const key = { submissionId: to, questionId };
  const revision = (replaces?.revision ?? 0) + 1;
  const { markerName, markerId } = doubt ? { markerName: "Markbook", markerId: null } : mark;
  const scoring = scoringOf(current, questionId);
  const [before, after] = [savedMarkOf(replaces, scoring), savedMarkOf(judgement, scoring)];
  const detailOf = ({ ticks, notes, flag }: Judgement) => ({ ticks, notes, flag });
  return {
    mark: { ...key, ...judgement, revision, markerName, markerId, updatedAt: new Date() },
    link: { ...key, fromSubmissionId: mark.submissionId, revision, doubt },
    change: {
      ...{ ...key, userId: markerId, previousDetail: detailOf(before), detail: detailOf(after) },
      ...{ previousPoints: before.points, points: after.points },
      ...{ previousComment: before.comment, comment: after.comment },
      event: doubt ? `Not carried over. ${DOUBTS[doubt]}` : "Carried over from an earlier attempt",
    },
  };
}

const replacing = (table: typeof marks | typeof carriedMarks) => ({
  target: [table.submissionId, table.questionId],
  set: Object.fromEntries(
    Object.keys(getTableColumns(table)).map((key) => {
      const column = key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
      return [key, sql`excluded.${sql.identifier(column)}`];
    }),
  ),
});

/**
 * Writes and logs the verdicts, and gives those that changed anything. Unlike `writeMarks`, it
 * keeps the name of whoever gave the mark. The submissions must be locked.
 */
export async function storeVerdicts(tx: Transaction, current: Current, verdicts: Verdict[]) {
  const rows = verdicts.flatMap((verdict) => rowsFor(current, verdict));
  for (const slice of slices(rows)) {
    await tx
      .insert(marks)
      .values(slice.map(({ mark }) => mark))
      .onConflictDoUpdate(replacing(marks));
    await tx
      .insert(carriedMarks)
      .values(slice.map(({ link }) => link))
      .onConflictDoUpdate(replacing(carriedMarks));
    await tx.insert(markChanges).values(slice.map(({ change }) => change));
  }
  return rows.map(({ mark }) => mark);
}
