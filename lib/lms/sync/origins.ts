import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { lmsOrigins } from "@/db/schema";
import { NO_ORIGINS, type Origins } from "./follow-terms";

/** Gives a function from an enrolment's id. */
export async function loadOrigins(tx: Transaction, assignmentId: string) {
  const rows = await tx.select().from(lmsOrigins).where(eq(lmsOrigins.assignmentId, assignmentId));
  const stored = new Map(rows.map(({ assignmentId, enrolmentId, ...rest }) => [enrolmentId, rest]));
  return (enrolmentId: string): Origins => stored.get(enrolmentId) ?? NO_ORIGINS;
}

export async function saveOrigins(
  tx: Transaction,
  whose: { assignmentId: string; enrolmentId: string },
  change: Partial<Origins>,
): Promise<void> {
  await tx
    .insert(lmsOrigins)
    .values({ ...whose, ...change })
    .onConflictDoUpdate({ target: [lmsOrigins.assignmentId, lmsOrigins.enrolmentId], set: change });
}
