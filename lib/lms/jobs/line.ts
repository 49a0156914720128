import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { fromDrizzle, type PgBoss } from "pg-boss";
import type { Transaction } from "@/db/client";
import { lmsJobs } from "@/db/schema";
import { JOBS_CHANNEL } from "@/lib/jobs/queue";
import { openSideQueue } from "@/lib/jobs/side-queue";

// A course's jobs wait in line in `lms_jobs`. Only the first is in pg-boss, so only one can run.

export const LMS_QUEUE = "lms";

export const openLmsQueue = (): Promise<PgBoss> =>
  openSideQueue(LMS_QUEUE, { retryDelay: 1, retryBackoff: true, retryDelayMax: 300 });

export const isUnfinished = inArray(lmsJobs.state, ["queued", "running"]);

/** Whatever adds, ends or stops a course's jobs, or changes its connection, takes this first. */
export async function lockLine(tx: Transaction, courseId: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`lms ${courseId}`}, 0))`);
}

const ofCourse = (courseId: string) => sql`name = ${LMS_QUEUE} and group_id = ${courseId}`;

export async function startNext(tx: Transaction, courseId: string): Promise<void> {
  const boss = await openLmsQueue();
  if ((await tx.execute(sql`select from pgboss.job where ${ofCourse(courseId)}`)).length > 0)
    return;
  const [next] = await tx
    .select({ jobId: lmsJobs.id })
    .from(lmsJobs)
    .where(and(eq(lmsJobs.courseId, courseId), isUnfinished))
    .orderBy(lmsJobs.turn)
    .limit(1);
  if (!next) return;
  const job = { data: { ...next, courseId }, group: { id: courseId } };
  await boss.insert(LMS_QUEUE, [job], { db: fromDrizzle(tx, sql) });
  await tx.execute(sql`select pg_notify(${JOBS_CHANNEL}, ${LMS_QUEUE})`);
}

/** The jobs that move students' work or grades, and so hold on to the links that they began with. */
export const movesWork = (assignmentId?: string): SQL => {
  const which = assignmentId
    ? sql`and ${lmsJobs.request}->>'assignmentId' = ${assignmentId}`
    : sql``;
  return sql`(${lmsJobs.request}->>'kind' in ('fetch', 'post') ${which})`;
};

export type Ending = { state: "done" | "failed" | "cancelled"; failure: string | null };

/** A job that a worker has in hand keeps the next one waiting until the worker has let go. */
export async function stopJobs(tx: Transaction, courseId: string, which: SQL, ending: Ending) {
  await lockLine(tx, courseId);
  const stopped = await tx
    .update(lmsJobs)
    .set({ ...ending, finishedAt: sql`now()` })
    .where(and(eq(lmsJobs.courseId, courseId), isUnfinished, which))
    .returning({ id: lmsJobs.id });
  if (stopped.length === 0) return;
  await tx.execute(sql`
    delete from pgboss.job where ${ofCourse(courseId)} and state < 'active'
      and data->>'jobId' in ${stopped.map(({ id }) => id)}`);
  await startNext(tx, courseId);
}
