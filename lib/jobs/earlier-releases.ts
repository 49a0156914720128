import { LRUCache } from "lru-cache";
import { db } from "@/db/client";
import { type AnySource, loadVersions } from "@/lib/assignments/versions";
import { isBlocking } from "@/lib/dialects/problems";
import { releaseSource, type Source } from "@/lib/dialects/source";
import { rebuildSubmission } from "@/lib/dialects/submission";
import type { StoredFile } from "@/lib/storage/files";
import { rebuildStored } from "@/lib/submissions/rebuild";
import { isAddedCode, leftoversOf, silenceLeftovers } from "@/lib/versions/leftovers";
import { sourceOf } from "./runnable-source";

const MOST_VERSIONS = 8;

const withJointTests = ({ notebooks }: Source) =>
  notebooks.filter(({ dialect }) => dialect.withoutOldTests);

async function readEarlier(source: AnySource) {
  const usable = (await loadVersions(db(), source.assignmentId)).filter(
    ({ id, validatedAt, problems }) =>
      id !== source.id && validatedAt && !problems.some(isBlocking),
  );
  const keyOf = ({ digest, reading }: AnySource) => JSON.stringify([digest, reading]);
  const distinct = [...new Map(usable.map((version) => [keyOf(version), version])).values()];
  // The first is the likeliest to have been handed out, and then the latest.
  const likely = new Set([...distinct.slice(-1), ...distinct.slice(0, MOST_VERSIONS - 1)]);
  return Array.fromAsync(likely, async (version) => {
    const old = await sourceOf(version);
    const release = releaseSource(old, "");
    const now = rebuildSubmission(await sourceOf(source), release);
    const leftovers = leftoversOf(rebuildSubmission(old, release), now);
    return { version, leftovers, notebooks: withJointTests(old), untouched: now.repairs };
  });
}

const earlier = new LRUCache<string, Awaited<ReturnType<typeof readEarlier>>, AnySource>({
  max: 16,
  ignoreFetchAbort: true,
  fetchMethod: (_key, _stale, { context }) => readEarlier(context),
});

/** The earlier versions that a student may have been given, and what `source` makes of each. */
export const earlierReleases = (source: AnySource) =>
  earlier.forceFetch(source.id, { context: source });

/**
 * Rebuilds work so that, of an earlier release's tests and locked cells, none runs that is gone.
 * `standIn` takes the place of the source's own cells and files.
 */
export async function rebuildForGrading(source: AnySource, files: StoredFile[], standIn?: Source) {
  const whole = standIn ?? (await sourceOf(source));
  // A version that is read by format has always run them, and must go on giving the same marks.
  if (source.reading.byFormat) return rebuildStored(whole, files);
  const olds = withJointTests(whole).length > 0 ? await earlierReleases(source) : [];
  const work = await rebuildStored(
    whole,
    files,
    olds.flatMap(({ notebooks }) => notebooks),
  );
  if (!work.notebooks.some(({ rebuilt }) => rebuilt.cells.some(isAddedCode))) return work;
  const all = new Set((await earlierReleases(source)).flatMap(({ leftovers }) => [...leftovers]));
  if (all.size === 0) return work;
  return { ...work, notebooks: work.notebooks.map((each) => silenceLeftovers(each, all)) };
}
