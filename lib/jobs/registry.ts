import { hostname } from "node:os";
import { and, arrayContains, eq, lt, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments, profiles, workers } from "@/db/schema";
import { DEFAULT_POOL, noWorkerMessage } from "@/lib/profiles/pools";
import { HEARTBEAT_SECONDS } from "./queue";

type Announcement = Omit<typeof workers.$inferInsert, "host" | "pid">;

const isLive = sql`${workers.seenAt} > now() - make_interval(secs => ${HEARTBEAT_SECONDS})`;

export async function announceWorker(worker: Announcement): Promise<void> {
  await db()
    .insert(workers)
    .values({ ...worker, host: hostname(), pid: process.pid })
    .onConflictDoUpdate({ target: workers.id, set: { jobIds: worker.jobIds, seenAt: sql`now()` } });
}

/** The rows of workers that were killed long ago go too. */
export async function forgetWorker(id: string): Promise<void> {
  const isLongGone = lt(workers.seenAt, sql`now() - interval '1 day'`);
  await db()
    .delete(workers)
    .where(or(eq(workers.id, id), isLongGone));
}

export function liveWorkers() {
  const { id, host, pid, pools, slots, jobIds, machine } = workers;
  const secondsAgo = sql<number>`extract(epoch from now() - ${workers.seenAt})::int`;
  return db()
    .select({ id, host, pid, pools, slots, jobIds, machine, secondsAgo })
    .from(workers)
    .where(isLive)
    .orderBy(host, workers.startedAt);
}

const hasWorkWaiting = sql`(
  select (validated_at is null and validation_failure is null) or exists (
    select from runs where version_id = versions.id and state in ('queued', 'running'))
  from versions where assignment_id = assignments.id order by number desc limit 1)`;

const hasProposalWaiting = sql`exists (
  select from proposals where assignment_id = assignments.id and (
    (validated_at is null and validation_failure is null) or exists (
      select from trials where proposal_id = proposals.id and state in ('queued', 'running'))))`;

/**
 * Says so, naming the pool, if this assignment has jobs that no live worker would take. The
 * caller's own pools count as served: its worker only looks dead after a suspend.
 */
export async function missingWorker(
  assignmentId: string,
  own: string[] = [],
): Promise<string | null> {
  const pool = sql<string>`coalesce(${profiles.pool}, ${DEFAULT_POOL})`;
  const serving = db().$count(
    workers,
    and(isLive, arrayContains(workers.pools, sql`array[${pool}]`)),
  );
  const [unserved] = await db()
    .select({ pool })
    .from(assignments)
    .leftJoin(profiles, eq(profiles.id, assignments.profileId))
    .where(
      and(eq(assignments.id, assignmentId), eq(serving, 0), or(hasWorkWaiting, hasProposalWaiting)),
    );
  return unserved && !own.includes(unserved.pool) ? noWorkerMessage(unserved.pool) : null;
}
