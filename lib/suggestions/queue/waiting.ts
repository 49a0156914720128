import { and, eq, sql } from "drizzle-orm";
import type { Queryable, Transaction } from "@/db/client";
import { suggestions } from "@/db/schema";
import { storableJson } from "@/lib/text/words";

export type Waiting = typeof suggestions.$inferSelect;

/** Nothing, once the request has been cancelled or settled. */
export async function findWaiting(from: Queryable, id: string): Promise<Waiting | undefined> {
  const isWaiting = and(eq(suggestions.id, id), eq(suggestions.state, "queued"));
  return (await from.select().from(suggestions).where(isWaiting))[0];
}

export type Ending = Pick<Waiting, "advice" | "grounds"> | { fault: NonNullable<Waiting["fault"]> };

/** A failure replaces the answer's last failure. A suggestion replaces its last suggestion too. */
export async function finish(tx: Transaction, waiting: Waiting, ending: Ending): Promise<void> {
  const state = "fault" in ending ? "failed" : "made";
  await tx
    .delete(suggestions)
    .where(
      and(
        eq(suggestions.submissionId, waiting.submissionId),
        eq(suggestions.questionId, waiting.questionId),
        sql`${suggestions.state} in ('failed', ${state})`,
      ),
    );
  await tx
    .update(suggestions)
    .set({ ...storableJson(ending), state, finishedAt: sql`now()` })
    .where(eq(suggestions.id, waiting.id));
}
