import { LRUCache } from "lru-cache";
import { db } from "@/db/client";
import { type AnySource, loadVersions } from "@/lib/assignments/versions";
import { isBlocking } from "@/lib/dialects/problems";
import { releaseSource } from "@/lib/dialects/source";
import { type RebuiltSubmission, rebuildSubmission } from "@/lib/dialects/submission";
import { isAddedCode, leftoversOf, silenceLeftovers } from "@/lib/versions/leftovers";
import { sourceOf } from "./runnable-source";

const MOST_VERSIONS = 8;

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
    return { version, leftovers, untouched: now.repairs };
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

/** A version that is read `byFormat` has always run them, and must go on giving the same marks. */
export async function withoutLeftovers(
  source: AnySource,
  notebooks: RebuiltSubmission["notebooks"],
) {
  const hasAdded = notebooks.some(({ rebuilt }) => rebuilt.cells.some(isAddedCode));
  if (!hasAdded || source.reading.byFormat) return notebooks;
  const all = new Set((await earlierReleases(source)).flatMap(({ leftovers }) => [...leftovers]));
  return all.size > 0 ? notebooks.map((each) => silenceLeftovers(each, all)) : notebooks;
}
