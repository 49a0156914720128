import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { lmsFetches } from "@/db/schema";
import { blobOf } from "@/lib/storage/content";
import { hasZipName, type StoredFile } from "@/lib/storage/files";
import { openSubmittedFiles } from "@/lib/submissions/open-files";
import type { Work } from "@/lib/submissions/record-attempts";
import { type KnownAttempt, loadKnownAttempts } from "./fetched";

async function holds(files: StoredFile[], hash: string): Promise<boolean> {
  if (files.some((file) => file.hash === hash)) return true;
  if (!files.some(hasZipName)) return false;
  return (await openSubmittedFiles(files)).files.some(({ bytes }) => blobOf(bytes).hash === hash);
}

async function originalOf({ files: [file, another] }: Work, history: KnownAttempt[]) {
  if (!file || another) return undefined;
  for (const attempt of history.toReversed()) {
    if (attempt.origin !== "folder" && (await holds(attempt.files, file.hash))) return attempt;
  }
  return undefined;
}

/**
 * `fetch-submissions` leaves a copy of each notebook in the course folder. That must not take the
 * place of the whole hand-in, of a group's, or of a later one. A copy that was edited is new work.
 */
export async function withoutFetchedCopies(tx: Transaction, assignmentId: string, batch: Work[]) {
  const rows = await tx
    .select({ id: lmsFetches.enrolmentId })
    .from(lmsFetches)
    .where(eq(lmsFetches.assignmentId, assignmentId));
  if (rows.length === 0) return batch;
  const histories = await loadKnownAttempts(assignmentId, tx);
  const fetched = new Map(rows.map(({ id }) => [id, histories.get(id)]));
  const kept: Work[] = [];
  for (const work of batch) {
    const history = work.enrolmentIds.flatMap((id) => fetched.get(id) ?? []);
    const original = await originalOf(work, history);
    const counted = history.findLast(({ withdrawnAt }) => !withdrawnAt);
    if (!original) kept.push(work);
    // The edit has been undone.
    else if (counted?.origin === "folder" && !original.withdrawnAt) {
      kept.push({ ...work, files: original.files });
    }
  }
  return kept;
}
