import { LRUCache } from "lru-cache";
import { db } from "@/db/client";
import { type AnySource, loadVersions } from "@/lib/assignments/versions";
import { isBlocking } from "@/lib/dialects/problems";
import { releaseSource } from "@/lib/dialects/source";
import { rebuildSubmission, type SubmissionRepair } from "@/lib/dialects/submission";
import type { StoredFile } from "@/lib/storage/files";
import { rebuildStored } from "@/lib/submissions/rebuild";
import { excuseRepairs, sharedWith } from "@/lib/versions/excuse-repairs";
import { sourceOf } from "./runnable-source";

const MOST_VERSIONS = 8;

/** The earlier versions that a student may have been given, and what each now needs repaired. */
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
    const release = releaseSource(await sourceOf(version), "");
    return { version, untouched: rebuildSubmission(await sourceOf(source), release).repairs };
  });
}

const earlier = new LRUCache<string, Awaited<ReturnType<typeof readEarlier>>, AnySource>({
  max: 16,
  ignoreFetchAbort: true,
  fetchMethod: (_key, _stale, { context }) => readEarlier(context),
});

/** A test that was fixed after the release must not be put down to the student as tampering. */
export async function ownRepairs(source: AnySource, files: StoredFile[], all: SubmissionRepair[]) {
  if (all.length === 0) return all;
  const [fit] = (await earlier.forceFetch(source.id, { context: source }))
    .map((each) => ({ ...each, explains: sharedWith(all, each.untouched).length }))
    .filter(({ explains }) => explains > 0)
    .sort((a, b) => b.explains - a.explains || a.untouched.length - b.untouched.length);
  if (!fit) return all;
  const { repairs: before, unreadable } = await rebuildStored(await sourceOf(fit.version), files);
  if (unreadable || before.length >= all.length) return all;
  return excuseRepairs(all, { version: fit.version.number, untouched: fit.untouched, before });
}
