import { and, eq, sql } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { slices } from "@/db/rows";
import { attempts, lmsFetches, submissions } from "@/db/schema";
import { isAnonymous } from "@/lib/courses/roster";
import { loadPeople } from "@/lib/grading/standings";
import type { StoredFile } from "@/lib/storage/files";
import type { Counterpart } from "../counterpart";

export type Fetched = typeof lmsFetches.$inferSelect;

/** By enrolment. */
export async function loadFetched(assignmentId: string, address?: string) {
  const isFrom = address === undefined ? undefined : eq(lmsFetches.address, address);
  const rows = await db()
    .select()
    .from(lmsFetches)
    .where(and(eq(lmsFetches.assignmentId, assignmentId), isFrom));
  return new Map(rows.map((row) => [row.enrolmentId, row]));
}

export async function saveFetched(tx: Transaction, rows: Fetched[]): Promise<void> {
  // One statement may not write a row twice, and a student can be in two groups.
  for (const slice of slices([...new Map(rows.map((row) => [row.enrolmentId, row])).values()])) {
    await tx
      .insert(lmsFetches)
      .values(slice)
      .onConflictDoUpdate({
        target: [lmsFetches.assignmentId, lmsFetches.enrolmentId],
        set: {
          address: sql`excluded.address`,
          fingerprint: sql`excluded.fingerprint`,
          files: sql`excluded.files`,
        },
      });
  }
}

export type KnownAttempt = Awaited<ReturnType<typeof selectAttempts>>[number];

function selectAttempts(assignmentId: string, from: Queryable) {
  const { enrolmentId, origin, submittedAt, withdrawnAt, createdAt } = attempts;
  return from
    .select({ enrolmentId, origin, submittedAt, withdrawnAt, createdAt, files: submissions.files })
    .from(attempts)
    .innerJoin(submissions, eq(submissions.id, attempts.submissionId))
    .where(eq(attempts.assignmentId, assignmentId))
    .orderBy(attempts.number);
}

/** By enrolment, oldest first, with those that were set aside. */
export const loadKnownAttempts = async (assignmentId: string, from: Queryable = db()) =>
  Map.groupBy(await selectAttempts(assignmentId, from), ({ enrolmentId }) => enrolmentId);

/** Work from an anonymous download, which is here under a number and not under its author's name. */
export async function namelessAmong(
  histories: Map<string, KnownAttempt[]>,
  courseId: string,
  { userIds }: Counterpart,
): Promise<KnownAttempt[]> {
  return (await loadPeople(courseId))
    .filter((person) => isAnonymous(person) && !userIds.has(person.id))
    .flatMap(({ id }) => histories.get(id) ?? [])
    .filter(({ withdrawnAt }) => !withdrawnAt);
}

/** Moodle's zip holds online text as a file, under a name in the site's language. */
const isOnlineText = ({ path }: StoredFile) => /^[^/]+\.html$/.test(path);

/**
 * An LMS's zip and a course folder rename files. Where they brought these very contents, their
 * names are kept, so that the work is seen to be the same.
 */
export function asImportedBefore(files: StoredFile[], history: KnownAttempt[]): StoredFile[] {
  const hashes = new Set(files.map(({ hash }) => hash));
  const twin = history.findLast(({ origin, files: known }) => {
    const [extra, another] = known.filter(({ hash }) => !hashes.has(hash));
    const isWhole = known.length - (extra ? 1 : 0) === files.length;
    return (
      isWhole &&
      (!extra || (origin === "moodle" && isOnlineText(extra) && !another)) &&
      files.every(({ hash }) => known.some((file) => file.hash === hash))
    );
  });
  return twin?.files ?? files;
}
