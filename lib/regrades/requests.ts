import { and, eq, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { regrades } from "@/db/schema";
import type { PileEntry } from "@/lib/grading/pile";

export type StoredRequest = typeof regrades.$inferSelect;

export const IS_OPEN = sql`${regrades.replies} = '[]'`;

/** Oldest first. */
export const selectRequests = (assignmentId: string, condition?: SQL) =>
  db()
    .select()
    .from(regrades)
    .where(and(eq(regrades.assignmentId, assignmentId), condition))
    .orderBy(regrades.createdAt, regrades.id);

/**
 * Finds the submission on which a request is answered: the one that it was about or, once that no
 * longer counts, the asker's that does. There is none if all their work has been set aside.
 */
export function homeFinder(pile: PileEntry[]) {
  const homes = new Map<string | null, PileEntry>();
  for (const entry of pile) {
    homes.set(entry.id, entry);
    for (const { id } of entry.authors) homes.set(id, entry);
  }
  return ({ submissionId, enrolmentId }: StoredRequest) =>
    homes.get(submissionId) ?? homes.get(enrolmentId);
}

/** The questions that have an open request, by the submission on which it is answered. */
export async function loadAppealed(assignmentId: string, pile: PileEntry[]) {
  const open = await selectRequests(assignmentId, IS_OPEN);
  const homeOf = homeFinder(open.length > 0 ? pile : []);
  const bySubmission = Map.groupBy(open, (request) => homeOf(request)?.id);
  return (submissionId: string, questionId: string): boolean =>
    bySubmission.get(submissionId)?.some((request) => request.questionId === questionId) ?? false;
}
