import { getTableColumns, type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { isAmong } from "@/db/rows";
import { type carriedMarks, type marks, submissions } from "@/db/schema";
import type { Judgement } from "@/lib/marks/judgement";

/** A mark may have no row to lock yet, so whatever writes marks queues on these, in one order. */
export const lockSubmissions = (tx: Transaction, which: string[] | SQL) =>
  tx
    .select({ id: submissions.id })
    .from(submissions)
    .where(Array.isArray(which) ? isAmong(submissions.id, which) : which)
    .orderBy(submissions.id)
    .for("no key update");

/** For an insert that takes the place of an answer's row. */
export const replacing = (table: typeof marks | typeof carriedMarks) => ({
  target: [table.submissionId, table.questionId],
  set: Object.fromEntries(
    Object.keys(getTableColumns(table)).map((key) => {
      const column = key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
      return [key, sql`excluded.${sql.identifier(column)}`];
    }),
  ),
});

const detailOf = ({ ticks, notes, flag }: Judgement) => ({ ticks, notes, flag });

/** What the audit log keeps of a change. */
export const changeOf = (before: Judgement, after: Judgement) => ({
  ...{ previousPoints: before.points, points: after.points },
  ...{ previousComment: before.comment, comment: after.comment },
  ...{ previousDetail: detailOf(before), detail: detailOf(after) },
});
