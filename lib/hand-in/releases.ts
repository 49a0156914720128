import { and, desc, eq, isNotNull, type SQL, sql } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import { db } from "@/db/client";
import { assignments, versions } from "@/db/schema";
import { recordActivity } from "@/lib/activity/record";
import type { Actor } from "@/lib/auth/actor";
import type { NamedNotebook } from "@/lib/dialects/recognise";
import { readSubmittedNotebooks } from "@/lib/dialects/submission";
import { UserError } from "@/lib/errors";
import { shared } from "@/lib/process-wide";
import { digestOf, loadFiles, type StoredFile } from "@/lib/storage/files";
import { requireOpened, type Whose } from "./access";

/** Each published assignment's newest release. A version that has yet to get one is passed over. */
export async function loadReleases(which: SQL) {
  const { number, releaseFiles, questions } = versions;
  const rows = await db()
    .selectDistinctOn([assignments.id], {
      assignment: assignments,
      number,
      releaseFiles,
      questions,
    })
    .from(assignments)
    .innerJoin(versions, eq(versions.assignmentId, assignments.id))
    .where(and(which, isNotNull(assignments.publishedAt), isNotNull(releaseFiles)))
    .orderBy(assignments.id, desc(number));
  return rows.map(({ assignment, number, releaseFiles, questions }) => {
    const files = releaseFiles ?? [];
    const graded = files.filter(({ path }) => questions.some(({ notebook }) => notebook === path));
    return { assignment, version: number, files, graded };
  });
}

export type Release = Awaited<ReturnType<typeof loadReleases>>[number];

export const findRelease = async (assignmentId: string): Promise<Release | undefined> =>
  (await loadReleases(eq(assignments.id, assignmentId)))[0];

/** Whether these are just files that were given out, if under an earlier version. */
export async function isAnyRelease(assignmentId: string, files: StoredFile[]): Promise<boolean> {
  const hashes = JSON.stringify(files.map(({ hash }) => ({ hash })));
  const holdsAll = sql`${versions.releaseFiles} @> ${hashes}::text::jsonb`;
  return (await db().$count(versions, and(eq(versions.assignmentId, assignmentId), holdsAll))) > 0;
}

const recent = shared(
  "released notebooks",
  () =>
    new LRUCache<string, NamedNotebook[], StoredFile[]>({
      max: 60,
      ignoreFetchAbort: true,
      fetchMethod: async (_key, _stale, { context }) =>
        readSubmittedNotebooks(await loadFiles(context)).notebooks,
    }),
);

/** Those that hold questions. Callers share the result, and must not change it. */
export const notebooksOf = ({ graded }: Release): Promise<NamedNotebook[]> =>
  recent.forceFetch(digestOf(graded), { context: graded });

/** The student's files, from their own opening time on. It is logged, so that they hear of a newer one. */
export async function downloadRelease(actor: Actor, whose: Whose) {
  const { assignment } = await requireOpened(actor, whose);
  const release = await findRelease(assignment.id);
  if (!release) throw new UserError("The files are not ready yet.", "not_found");
  await recordActivity(db(), actor, whose, { kind: "downloaded", version: release.version });
  return { name: assignment.name, files: release.files };
}
