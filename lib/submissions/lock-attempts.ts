import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";

// Whoever numbers an attempt holds one of these until they commit. An import has the assignment to
// itself; students share it, and wait only for their own other tabs and their team.

export async function lockClassAttempts(
  tx: Transaction,
  assignmentId: string,
  { shared = false } = {},
): Promise<void> {
  const lock = shared ? sql`pg_advisory_xact_lock_shared` : sql`pg_advisory_xact_lock`;
  await tx.execute(sql`select ${lock}(hashtextextended(${`attempts ${assignmentId}`}, 0))`);
}

export async function lockOwnAttempts(
  tx: Transaction,
  assignmentId: string,
  enrolmentIds: string[],
): Promise<void> {
  await lockClassAttempts(tx, assignmentId, { shared: true });
  // In one order, so that two teammates cannot each hold what the other waits for.
  for (const id of enrolmentIds.toSorted()) {
    const key = `attempts ${assignmentId} ${id}`;
    await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${key}, 0))`);
  }
}
