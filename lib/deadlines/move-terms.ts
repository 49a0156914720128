import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { activity, studentTerms } from "@/db/schema";
import { NO_EXCEPTIONS } from "./own-exceptions";
import { MARKBOOK, writeTerms } from "./write";

const later = (a: Date | null, b: Date | null) => (a && b ? (b > a ? b : a) : (a ?? b));

/** Gives a person what was granted to the number that stood for them, and its log. Theirs stays. */
export async function moveTerms(tx: Transaction, assignmentId: string, from: string, to: string) {
  const of = (table: typeof studentTerms | typeof activity, enrolmentId: string) =>
    and(eq(table.assignmentId, assignmentId), eq(table.enrolmentId, enrolmentId));
  await tx.update(activity).set({ enrolmentId: to }).where(of(activity, from));
  const [given] = await tx.delete(studentTerms).where(of(studentTerms, from)).returning();
  if (!given) return;
  const [own = NO_EXCEPTIONS] = await tx.select().from(studentTerms).where(of(studentTerms, to));
  const { adjustment, adjustmentReason } = given.adjustment ? given : own;
  const change = {
    extendedDueAt: later(own.extendedDueAt, given.extendedDueAt),
    extendedCutoffAt: later(own.extendedCutoffAt, given.extendedCutoffAt),
    waived: own.waived || given.waived,
    excused: own.excused || given.excused,
    team: given.team ?? own.team,
    ...{ adjustment, adjustmentReason },
    chosenSubmissionId: given.chosenSubmissionId,
    note: [own.note, given.note].filter(Boolean).join("\n"),
  };
  await writeTerms(tx, MARKBOOK, { assignmentId, enrolmentId: to }, change);
}
