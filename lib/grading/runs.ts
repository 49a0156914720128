import { and, count, eq, gte, inArray, min, ne, notInArray, sql } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { only, slices } from "@/db/rows";
import { runs } from "@/db/schema";
import { limitsOf } from "@/lib/assignments/limits";
import { type Current, isAllOrNothing, withCurrentVersion } from "@/lib/assignments/versions";
import { isQuiz } from "@/lib/dialects/reading";
import { markAtOnce } from "@/lib/jobs/mark-at-once";
import { dropWaitingRuns, enqueue, PRIORITY, promoteRun } from "@/lib/jobs/queue";
import { environmentOf } from "@/lib/profiles/environment";
import { holdPlacement } from "@/lib/profiles/placement";

export type Run = typeof runs.$inferSelect;

export const isActive = inArray(runs.state, ["queued", "running"]);

/**
 * One run, if it is active. Given `isActive`, Postgres may read the whole index of active runs,
 * which its statistics take to be empty, for each job of a batch.
 */
export const stillActive = (runId: string) =>
  and(eq(runs.id, runId), notInArray(runs.state, ["finished", "failed", "cancelled"]));

/** The run is of a student's last attempt, or last by the cut-off, or of any where it may count. */
export const countsNow = sql`exists (
  select from attempts own join assignments on assignments.id = own.assignment_id
  where own.submission_id = runs.submission_id and own.withdrawn_at is null and (
    assignments.counting <> 'latest' or own.number in (
      select unnest(array[
        max(number), max(number) filter (where submitted_at <= assignments.cutoff_at)])
      from attempts
      where assignment_id = own.assignment_id and enrolment_id = own.enrolment_id
        and withdrawn_at is null)))`;

export const hasResults = async (from: Queryable, versionId: string): Promise<boolean> =>
  (await from.$count(runs, and(eq(runs.versionId, versionId), eq(runs.state, "finished")))) > 0;

type Queuing = {
  priority?: number;
  cellSeconds?: number;
  /** Even a quiz's runs go to a worker, so that their progress can be seen. */
  inBackground?: boolean;
};

/**
 * Queues a run for each submission that has none under way, and says how many that was. With a
 * priority above a batch's, one that is waiting in a batch moves ahead. A quiz is marked at once.
 */
export async function queueRuns(
  tx: Transaction,
  current: Current,
  submissionIds: string[],
  { priority = PRIORITY.batch, cellSeconds, inBackground }: Queuing = {},
): Promise<number> {
  if (submissionIds.length === 0) return 0;
  const { assignment, profile, pool } = await holdPlacement(tx, current.assignment.id);
  const line = { pool, courseId: assignment.courseId };
  // A proposal may have been applied while this waited. A run of the old version would blank a total.
  const { version } = await withCurrentVersion(tx, assignment);
  const common = {
    versionId: version.id,
    limits: limitsOf(assignment, cellSeconds, profile),
    environment: environmentOf(profile),
    allOrNothing: isAllOrNothing({ ...current, version }),
  };
  let queued = 0;
  const ids = [...new Set(submissionIds)];
  // Results that came in by name would show whose they are. The ids are random.
  if (current.assignment.anonymous) ids.sort();
  for (const slice of slices(ids)) {
    if (priority > PRIORITY.batch) {
      const isWaiting = and(inArray(runs.submissionId, slice), eq(runs.state, "queued"));
      for (const { id } of await tx.select({ id: runs.id }).from(runs).where(isWaiting)) {
        await promoteRun(tx, id, priority, line);
      }
    }
    const made = await tx
      .insert(runs)
      .values(slice.map((submissionId) => ({ ...common, submissionId })))
      .onConflictDoNothing()
      .returning({ runId: runs.id });
    const jobs = made.map(({ runId }) => ({ kind: "run" as const, runId, cpus: profile?.cpus }));
    const runIds = made.map(({ runId }) => runId);
    if (isQuiz(version) && !inBackground) await markAtOnce(tx, version, runIds);
    else await enqueue(tx, jobs, priority, line);
    queued += made.length;
  }
  return queued;
}

/** Gives the submissions whose runs it cancelled. */
export async function cancelRuns(from: Queryable, versionId: string): Promise<string[]> {
  const cancelled = await from
    .update(runs)
    .set({ state: "cancelled", finishedAt: new Date() })
    .where(and(eq(runs.versionId, versionId), isActive))
    .returning({ id: runs.id, submissionId: runs.submissionId });
  await dropWaitingRuns(
    from,
    cancelled.map(({ id }) => id),
  );
  return cancelled.map(({ submissionId }) => submissionId);
}

/** The batch is every run queued since the oldest that is still waiting. Null when none is. */
export async function batchProgress(versionId: string) {
  const ofVersion = eq(runs.versionId, versionId);
  const start = db()
    .select({ start: min(runs.queuedAt) })
    .from(runs)
    .where(and(ofVersion, isActive));
  const { total, waiting } = only(
    await db()
      .select({ total: count(), waiting: count(sql`case when ${isActive} then 1 end`) })
      .from(runs)
      .where(and(ofVersion, gte(runs.queuedAt, start), ne(runs.state, "cancelled"))),
  );
  return waiting > 0 ? { done: total - waiting, total } : null;
}
