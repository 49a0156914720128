import { and, eq, sql } from "drizzle-orm";
import { fromDrizzle, type PgBoss } from "pg-boss";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { slices } from "@/db/rows";
import { suggestionSettings, suggestions } from "@/db/schema";
import { JOBS_CHANNEL } from "@/lib/jobs/queue";
import { openSideQueue } from "@/lib/jobs/side-queue";
import { settingsOf } from "../stored-settings";

export const SUGGESTION_QUEUE = "suggestions";

export const suggestionJob = z.object({ suggestionId: z.uuid() });

export const openQueue = (): Promise<PgBoss> => openSideQueue(SUGGESTION_QUEUE, { retryDelay: 2 });

/** Priorities fall along a batch, so that a small one does not wait for the end of a large one. */
export async function enqueueSuggestions(
  boss: PgBoss,
  tx: Transaction,
  assignmentId: string,
  ids: string[],
): Promise<void> {
  const group = { id: assignmentId };
  const jobs = ids.map((suggestionId, at) => ({ data: { suggestionId }, group, priority: -at }));
  for (const slice of slices(jobs)) {
    await boss.insert(SUGGESTION_QUEUE, slice, { db: fromDrizzle(tx, sql) });
  }
  await tx.execute(sql`select pg_notify(${JOBS_CHANNEL}, ${SUGGESTION_QUEUE})`);
}

/** Drops all that is waiting, and keeps why. The settings must be locked. */
export async function endBatch(tx: Transaction, assignmentId: string, why: string | null) {
  await tx
    .update(suggestionSettings)
    .set({ stopped: why, pausedUntil: null })
    .where(settingsOf(assignmentId));
  await tx
    .delete(suggestions)
    .where(and(eq(suggestions.assignmentId, assignmentId), eq(suggestions.state, "queued")));
  await tx.execute(sql`
    delete from pgboss.job
    where name = ${SUGGESTION_QUEUE} and group_id = ${assignmentId} and state < 'active'`);
}

export async function isBeingServed(): Promise<boolean> {
  const active = await db().execute(
    sql`select 1 from pgboss.job where name = ${SUGGESTION_QUEUE} and state = 'active' limit 1`,
  );
  return active.length > 0;
}
