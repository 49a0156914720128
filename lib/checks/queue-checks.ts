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

export function queueChecks(tx: Transaction, checks: { id: string }[], placement: Placement) {
  const { assignment, profile, pool } = placement;
  const kind = "check-work" as const;
  const jobs = checks.map(({ id }) => ({ kind, workCheckId: id, cpus: profile?.cpus }));
  return enqueue(tx, jobs, PRIORITY.single, { pool, courseId: assignment.courseId });
}

/** Starts some of an assignment's checks afresh, where and how it runs now. */
export async function restartChecks(tx: Transaction, assignmentId: string, which: SQL) {
  const { id } = workChecks;
  const isOne = and(eq(workChecks.assignmentId, assignmentId), which);
  const ids = (await tx.select({ id }).from(workChecks).where(isOne)).map((check) => check.id);
  if (ids.length === 0) return;
  // A worker locks its job before its check, so this does too.
  await dropCheckJobs(tx, ids);
  const restarted = await tx
    .update(workChecks)
    .set({ state: "queued", progress: 0, fault: null, failure: null, finishedAt: null })
    .where(and(isOne, inArray(id, ids)))
    .returning({ id });
  const placement = await placementOf(tx, assignmentId);
  await queueChecks(tx, restarted, placement);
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
