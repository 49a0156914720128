import { and, eq, isNotNull } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { isAmong } from "@/db/rows";
import { assignments, studentTerms } from "@/db/schema";
import { isAfterCutoff } from "@/lib/marks/penalty";
import { loadOwnTerms } from "./load-terms";
import { type Writer, writeTerms } from "./write";

type Arrival = { enrolmentIds: string[]; submittedAt?: Date };

/** New work counts in place of a chosen attempt, unless it came too late to count at all. */
export async function clearChoices(
  tx: Transaction,
  by: Writer,
  assignmentId: string,
  arrivals: Arrival[],
): Promise<void> {
  const times = new Map(
    arrivals.flatMap(({ enrolmentIds, submittedAt }) =>
      enrolmentIds.map((id) => [id, submittedAt?.toISOString()] as const),
    ),
  );
  if (times.size === 0) return;
  const choosers = await tx
    .select({ assignment: assignments, enrolmentId: studentTerms.enrolmentId })
    .from(studentTerms)
    .innerJoin(assignments, eq(assignments.id, studentTerms.assignmentId))
    .where(
      and(
        eq(assignments.id, assignmentId),
        isAmong(studentTerms.enrolmentId, [...times.keys()]),
        isNotNull(studentTerms.chosenSubmissionId),
      ),
    )
    .orderBy(studentTerms.enrolmentId);
  for (const { assignment, enrolmentId } of choosers) {
    const { dates, waived } = await loadOwnTerms(tx, assignment, enrolmentId);
    if (!waived && isAfterCutoff(times.get(enrolmentId), dates)) continue;
    await writeTerms(tx, by, { assignmentId, enrolmentId }, { chosenSubmissionId: null });
  }
}
