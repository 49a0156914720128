import { and, count, eq, gte, inArray, min, ne, sql } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { only, slices } from "@/db/rows";
import { runs } from "@/db/schema";
import { limitsOf } from "@/lib/assignments/limits";
import { type Current, isAllOrNothing } from "@/lib/assignments/versions";
import { enqueue, PRIORITY } from "@/lib/jobs/queue";

export type Run = typeof runs.$inferSelect;

export const isActive = inArray(runs.state, ["queued", "running"]);

/** Queues a run for each submission that has none under way, and says how many that was. */
export async function queueRuns(
  tx: Transaction,
  current: Current,
  submissionIds: string[],
  { priority = PRIORITY.batch, cellSeconds }: { priority?: number; cellSeconds?: number } = {},
): Promise<number> {
  const common = {
    versionId: current.version.id,
    limits: limitsOf(current.assignment, cellSeconds),
    allOrNothing: isAllOrNothing(current),
  };
  let queued = 0;
  for (const slice of slices([...new Set(submissionIds)])) {
    const made = await tx
      .insert(runs)
      .values(slice.map((submissionId) => ({ ...common, submissionId })))
      .onConflictDoNothing()
      .returning({ runId: runs.id });
    const jobs = made.map(({ runId }) => ({ kind: "run" as const, runId }));
    await enqueue(tx, jobs, priority);
    queued += made.length;
  }
  return queued;
}

export async function cancelRuns(from: Queryable, versionId: string): Promise<void> {
  await from
    .update(runs)
    .set({ state: "cancelled", finishedAt: new Date() })
    .where(and(eq(runs.versionId, versionId), isActive));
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
