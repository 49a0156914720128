import { and, desc, eq } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { runs, submissions } from "@/db/schema";
import { type Answer, absentAnswer, answersIn } from "@/lib/answers/answer";
import { type Current, isAllOrNothing, type Version } from "@/lib/assignments/versions";
import type { Run } from "@/lib/grading/runs";
import type { StoredFile } from "@/lib/storage/files";
import { loadBlueprints, versionKey } from "@/lib/submissions/blueprints";
import { rebuildStored, toTranscript } from "@/lib/submissions/rebuild";
import { loadTranscript, type TranscriptNotebook } from "@/lib/submissions/transcript";
import { shared } from "./shared-cache";

export type { Answer } from "@/lib/answers/answer";

/** By question id. Callers share these, and must not change them. */
export type Answers = Map<string, Answer>;

type Stored = {
  id: string;
  files: StoredFile[];
  run: Pick<Run, "scores" | "unreadable" | "transcriptHash"> | null;
};

/** About 30 MB, or five classes of 2,000 with ten questions. */
const MAX_ANSWERS = 100_000;

const { recent, turns } = shared("answers", () => ({
  recent: new LRUCache<string, Promise<Answers>>({ maxSize: MAX_ANSWERS }),
  // A transcript may hold many megabytes of figures.
  turns: pLimit(4),
}));

async function notebooksOf(version: Version, { files, run }: Stored) {
  if (run?.transcriptHash) {
    return { notebooks: await loadTranscript(run.transcriptHash), unreadable: run.unreadable };
  }
  const { notebooks, unreadable } = await rebuildStored(
    (await loadBlueprints(version)).source,
    files,
  );
  return { notebooks: notebooks.map<TranscriptNotebook>(toTranscript), unreadable };
}

async function read(version: Version, stored: Stored): Promise<Answers> {
  const { byPath } = await loadBlueprints(version);
  const { notebooks, unreadable } = await notebooksOf(version, stored);
  const scores = new Map(Object.entries(stored.run?.scores ?? {}));
  const files = stored.files.filter((own) => !version.files.some(({ hash }) => hash === own.hash));
  const found = new Map(
    notebooks.flatMap(({ path, cells, run }) => {
      const blueprint = byPath.get(path);
      return blueprint ? answersIn(blueprint, { cells, run, scores, files }) : [];
    }),
  );
  return new Map(
    version.questions.map(({ id, kind }) => [
      id,
      found.get(id) ?? absentAnswer(kind, scores.get(id), unreadable ? stored.id : undefined),
    ]),
  );
}

/** The id of each submission's run that counts, if it has one. */
async function countingRuns(current: Current, submissionIds: string[]) {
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

async function loadStored(ids: string[], runOf: Map<string, string>): Promise<Map<string, Stored>> {
  const { scores, unreadable, transcriptHash } = runs;
  const runIds = ids.flatMap((id) => runOf.get(id) ?? []);
  const rows = await db()
    .select({
      id: submissions.id,
      files: submissions.files,
      run: { id: runs.id, scores, unreadable, transcriptHash },
    })
    .from(submissions)
    .leftJoin(runs, and(eq(runs.submissionId, submissions.id), isAmong(runs.id, runIds)))
    .where(isAmong(submissions.id, ids));
  return new Map(rows.map((row) => [row.id, row]));
}

/**
 * By submission, what each of its answers can be compared by. A submission is read once for each
 * of its runs, or rebuilt once while it has none. It does not check access.
 */
export async function loadAnswers(
  current: Current,
  submissionIds: string[],
): Promise<Map<string, Answers>> {
  const { version } = current;
  const runOf = await countingRuns(current, submissionIds);
  const keyOf = (id: string) => `${versionKey(version)} ${runOf.get(id) ?? id}`;
  const known = new Map(submissionIds.map((id) => [id, recent.get(keyOf(id))]));
  const wanted = submissionIds.filter((id) => !known.get(id));
  const loading = wanted.length > 0 ? loadStored(wanted, runOf) : undefined;

  async function readAfresh(id: string): Promise<Answers> {
    try {
      const stored = (await loading)?.get(id);
      if (!stored) throw new Error(`There is no submission ${id}.`);
      return await turns(() => read(version, stored));
    } catch (error) {
      recent.delete(keyOf(id));
      throw error;
    }
  }

  for (const id of wanted) {
    const reading = readAfresh(id);
    known.set(id, reading);
    recent.set(keyOf(id), reading, { size: version.questions.length + 1 });
  }
  const all = await Promise.all(known.values());
  return new Map([...known.keys()].map((id, at) => [id, all[at] ?? new Map()]));
}
