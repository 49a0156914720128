import { and, desc, eq } from "drizzle-orm";
import pLimit from "p-limit";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { runs, submissions } from "@/db/schema";
import { type Current, isAllOrNothing, type Version } from "@/lib/assignments/versions";
import type { Score } from "@/lib/dialects/types";
import { shared } from "@/lib/process-wide";
import type { StoredFile } from "@/lib/storage/files";
import { loadBlueprints } from "@/lib/submissions/blueprints";
import { rebuildStored, toTranscript } from "@/lib/submissions/rebuild";
import { loadTranscript, type TranscriptNotebook } from "@/lib/submissions/transcript";

export type StoredWork = {
  id: string;
  files: StoredFile[];
  notebooks: TranscriptNotebook[];
  scores: Map<string, Score>;
  unreadable: boolean;
};

// A transcript may hold many megabytes of figures.
const turns = shared("reading work", () => pLimit(4));

/** The id of each submission's run that counts, if it has one. */
export async function countingRuns(current: Current, submissionIds: string[]) {
  const { id, submissionId, versionId, allOrNothing } = runs;
  const finished = await db()
    .selectDistinctOn([submissionId], { id, submissionId, versionId, allOrNothing })
    .from(runs)
    .where(and(isAmong(submissionId, submissionIds), eq(runs.state, "finished")))
    .orderBy(submissionId, desc(runs.sequence));
  const counting = finished.filter(
    (run) => run.versionId === current.version.id && run.allOrNothing === isAllOrNothing(current),
  );
  return new Map(counting.map((run) => [run.submissionId, run.id]));
}

async function loadRows(assignmentId: string, ids: string[], runOf: Map<string, string>) {
  const { scores, unreadable, transcriptHash } = runs;
  const runIds = ids.flatMap((id) => runOf.get(id) ?? []);
  const rows = await db()
    .select({ id: submissions.id, files: submissions.files, scores, unreadable, transcriptHash })
    .from(submissions)
    .leftJoin(runs, and(eq(runs.submissionId, submissions.id), isAmong(runs.id, runIds)))
    .where(and(eq(submissions.assignmentId, assignmentId), isAmong(submissions.id, ids)));
  return new Map(rows.map((row) => [row.id, row]));
}

async function rebuilt(version: Version, files: StoredFile[]) {
  const { source } = await loadBlueprints(version);
  const { notebooks, unreadable } = await rebuildStored(source, files);
  return { notebooks: notebooks.map(toTranscript), unreadable };
}

/**
 * Reads each submission's transcript, or rebuilds it if it has no run, a few at a time. Only what
 * `take` makes of each is kept. Gives a promise for each of `ids`, in their order.
 */
export function readWork<T>(
  version: Version,
  ids: string[],
  runOf: Map<string, string>,
  take: (work: StoredWork) => T | Promise<T>,
): Promise<T>[] {
  const loading = ids.length > 0 ? loadRows(version.assignmentId, ids, runOf) : undefined;
  return ids.map(async (id) => {
    const row = (await loading)?.get(id);
    if (!row) throw new Error(`The assignment has no submission ${id}.`);
    return turns(async () => {
      const { files, transcriptHash } = row;
      const { notebooks, unreadable } = transcriptHash
        ? { notebooks: await loadTranscript(transcriptHash), unreadable: row.unreadable }
        : await rebuilt(version, files);
      const scores = new Map(Object.entries(row.scores ?? {}));
      return take({ id, files, notebooks, scores, unreadable: Boolean(unreadable) });
    });
  });
}

export const mapWork = async <T>(
  current: Current,
  ids: string[],
  take: (work: StoredWork) => T | Promise<T>,
): Promise<T[]> =>
  Promise.all(readWork(current.version, ids, await countingRuns(current, ids), take));
