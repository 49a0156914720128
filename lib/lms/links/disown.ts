import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { lmsOrigins, lmsPosts, studentTerms } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { writeTerms } from "@/lib/deadlines/write";

/**
 * A student who loses their account loses what a sync brought from it, and has had nothing posted.
 * Gives the assignments in which they had.
 */
export async function disown(tx: Transaction, actor: Actor, enrolmentId: string) {
  const origins = await tx
    .delete(lmsOrigins)
    .where(eq(lmsOrigins.enrolmentId, enrolmentId))
    .returning();
  const rows = await tx
    .select()
    .from(studentTerms)
    .where(eq(studentTerms.enrolmentId, enrolmentId));
  for (const row of rows) {
    const synced = origins.find(({ assignmentId }) => assignmentId === row.assignmentId);
    const team = synced?.team === row.team ? null : undefined;
    await writeTerms(tx, actor, row, { lmsDates: null, lmsExcused: false, team });
  }
  const posts = await tx.delete(lmsPosts).where(eq(lmsPosts.enrolmentId, enrolmentId)).returning();
  return posts.map(({ assignmentId }) => ({ assignmentId, enrolmentId }));
}
