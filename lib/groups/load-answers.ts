import { LRUCache } from "lru-cache";
import { type Answer, absentAnswer, answersIn } from "@/lib/answers/answer";
import type { Current, Version } from "@/lib/assignments/versions";
import { shared } from "@/lib/process-wide";
import { loadBlueprints, versionKey } from "@/lib/submissions/blueprints";
import { countingRuns, readWork, type StoredWork } from "./stored-work";

export type { Answer } from "@/lib/answers/answer";

/** By question id. Callers share these, and must not change them. */
export type Answers = Map<string, Answer>;

/** Five classes of 2,000 with ten questions. */
const MAX_ANSWERS = 110_000;

const recent = shared(
  "answers",
  () => new LRUCache<string, Promise<Answers>>({ maxSize: MAX_ANSWERS }),
);

async function answersOf(version: Version, work: StoredWork): Promise<Answers> {
  const { byPath } = await loadBlueprints(version);
  const { scores } = work;
  const files = work.files.filter((own) => !version.files.some(({ hash }) => hash === own.hash));
  const found = new Map(
    work.notebooks.flatMap(({ path, cells, run }) => {
      const blueprint = byPath.get(path);
      return blueprint ? answersIn(blueprint, { cells, run, scores, files }) : [];
    }),
  );
  return new Map(
    version.questions.map(({ id, kind }) => [
      id,
      found.get(id) ?? absentAnswer(kind, scores.get(id), work.unreadable ? work.id : undefined),
    ]),
  );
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
  const wanted = [...known.keys()].filter((id) => !known.get(id));
  const readings = readWork(version, wanted, runOf, (work) => answersOf(version, work));
  wanted.forEach((id, at) => {
    const reading = readings[at];
    known.set(id, reading);
    recent.set(keyOf(id), reading, { size: version.questions.length + 1 });
    reading?.catch(() => recent.delete(keyOf(id)));
  });
  const all = await Promise.all(known.values());
  return new Map([...known.keys()].map((id, at) => [id, all[at] ?? new Map()]));
}
