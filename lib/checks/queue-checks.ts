import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { workChecks } from "@/db/schema";
import { limitsOf } from "@/lib/assignments/limits";
import { dropCheckJobs, enqueue, PRIORITY, queueOf } from "@/lib/jobs/queue";
import { liveWorkers } from "@/lib/jobs/registry";
import { type Placement, placementOf, termsOf } from "@/lib/profiles/placement";

export const isUnderWay = inArray(workChecks.state, ["queued", "running"]);

export const activeWorkCheck = (id: string) => and(eq(workChecks.id, id), isUnderWay);

/** The same just when a notebook runs alike. */
export const conditionsKey = ({ assignment, profile }: Placement): string =>
  JSON.stringify([limitsOf(assignment, undefined, profile), termsOf(profile)]);

export function queueChecks(tx: Transaction, ids: string[], placement: Placement): Promise<void> {
  const { assignment, profile, pool } = placement;
  const kind = "check-work" as const;
  const jobs = ids.map((workCheckId) => ({ kind, workCheckId, cpus: profile?.cpus }));
  return enqueue(tx, jobs, PRIORITY.single, { pool, courseId: assignment.courseId });
}

/** Starts some of an assignment's checks afresh, where and how it runs now. */
export async function restartChecks(tx: Transaction, assignmentId: string, which: SQL) {
  const restarted = await tx
    .update(workChecks)
    .set({ state: "queued", progress: 0, fault: null, failure: null, finishedAt: null })
    .where(and(eq(workChecks.assignmentId, assignmentId), which))
    .returning({ id: workChecks.id });
  if (restarted.length === 0) return;
  const ids = restarted.map(({ id }) => id);
  await dropCheckJobs(tx, ids);
  await queueChecks(tx, ids, await placementOf(tx, assignmentId));
}

/** How many jobs a queued check has ahead of it, and whether any worker would take it. */
export async function placeInQueue(id: string, pool: string) {
  const [row] = await db().execute<{ ahead: number }>(sql`
    with waiting as (
      select priority, data from pgboss.job
      where name = ${queueOf(pool)} and state < 'active' and not blocked
        and priority > ${PRIORITY.batch})
    select count(*)::int as ahead from waiting
    where priority > (select max(priority) from waiting where data->>'workCheckId' = ${id})`);
  const isServed = (await liveWorkers()).some(({ pools }) => pools.includes(pool));
  return { ahead: row?.ahead ?? 0, isServed };
}
