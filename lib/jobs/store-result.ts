import { sql } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { stillActive } from "@/lib/grading/runs";
import { storableJson } from "@/lib/text/words";
import { completion, type Delivery } from "./deliveries";
import type { grade } from "./grade";

type Graded = Awaited<ReturnType<typeof grade>>;

/**
 * Ends the job, finishes the run and logs each changed score, in one statement and so one commit.
 * Nothing is stored for a run that is no longer wanted, or by a worker that has lost the job.
 */
export async function storeResult(
  runId: string,
  graded: Graded,
  delivery?: Delivery,
  to: Queryable = db(),
) {
  const { scores, repairs, unreadable, transcriptHash } = storableJson(graded);
  const scoresJson = JSON.stringify(scores);
  await to.execute(sql`
    with job as (${delivery ? completion(delivery) : sql`select`}),
    finished as (
      update runs
      set state = 'finished', failure = null, finished_at = now(), scores = ${scoresJson}::jsonb,
        repairs = ${JSON.stringify(repairs)}::jsonb, unreadable = ${unreadable},
        transcript_hash = ${transcriptHash}
      where ${stillActive(runId)} and exists (select from job)
      returning id, submission_id
    ),
    changes as (
      select finished.submission_id, score.key, finished.id,
        (before.scores -> score.key ->> 'points')::numeric as previous_points,
        (score.value ->> 'points')::numeric as points
      from finished
      left join lateral (
        select scores from runs
        where submission_id = finished.submission_id and state = 'finished'
        order by sequence desc limit 1
      ) as before on true
      cross join json_each(${scoresJson}::json) as score
    )
    insert into mark_changes (submission_id, question_id, run_id, previous_points, points)
    select * from changes where previous_points is distinct from points`);
}
