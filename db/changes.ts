import DataLoader from "dataloader";
import { sql } from "drizzle-orm";
import { db } from "./client";

/** A point in the database's history. */
export type Moment = {
  /** Which transactions had ended. Unlike a time or a counter, it allows for commits out of order. */
  snapshot: string;
  /** Snapshots cannot be compared across a restart, a crash, a restore or a truncation. */
  era: string;
};

type Question = { scopeId: string; before: Moment | undefined };

// A crash leaves the start time as it was, but resets the statistics.
const ERA = sql`concat_ws(' ',
  extract(epoch from pg_postmaster_start_time()),
  (select extract(epoch from stats_reset) from pg_stat_bgwriter),
  pg_relation_filenode('changes'))`;

/** In one statement, so that the snapshot is the one under which the changes were read. */
async function answer(questions: readonly Question[]) {
  const asked = questions.map(({ scopeId, before }) => ({ id: scopeId, since: before?.snapshot }));
  const rows = await db().execute<Moment & { subjects: string[] }>(sql`
    select pg_current_snapshot()::text as snapshot, ${ERA} as era, array(
      select distinct subject_id::text from changes
      where scope_id = asked.id
        and transaction_id >= pg_snapshot_xmin(asked.since)
        and transaction_id < pg_snapshot_xmax(pg_current_snapshot())
        and not pg_visible_in_snapshot(transaction_id, asked.since)
    ) as subjects
    from rows from (json_to_recordset(${JSON.stringify(asked)}::text::json) as (id uuid, since pg_snapshot))
      with ordinality as asked (id, since, place)
    order by place`);
  return rows.map(({ subjects, ...now }, index) => ({
    now,
    changed: questions[index]?.before?.era === now.era ? new Set(subjects) : undefined,
  }));
}

// Questions asked in the same tick share a statement, which starts after the last of them.
const loader = new DataLoader(answer, { cache: false });

/**
 * The present, and the subjects of the changes to a scope that were committed since `before`.
 * `changed` is undefined where that cannot be known.
 */
export const changesSince = (scopeId: string, before: Moment | undefined) =>
  loader.load({ scopeId, before });
