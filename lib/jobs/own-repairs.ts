import type { AnySource } from "@/lib/assignments/versions";
import { isQuiz } from "@/lib/dialects/reading";
import type { SubmissionRepair } from "@/lib/dialects/submission";
import type { StoredFile } from "@/lib/storage/files";
import { rebuildStored } from "@/lib/submissions/rebuild";
import { excuseRepairs, sharedWith } from "@/lib/versions/excuse-repairs";
import { earlierReleases } from "./earlier-releases";
import { sourceOf } from "./runnable-source";

/** A test that was fixed after the release must not be put down to the student as tampering. */
export async function ownRepairs(source: AnySource, files: StoredFile[], all: SubmissionRepair[]) {
  // A quiz's repairs blame nobody, and quote the wording that the marker needs.
  if (all.length === 0 || isQuiz(source)) return all;
  const [fit] = (await earlierReleases(source))
    .map((each) => ({ ...each, explains: sharedWith(all, each.untouched).length }))
    .filter(({ explains }) => explains > 0)
    .sort((a, b) => b.explains - a.explains || a.untouched.length - b.untouched.length);
  if (!fit) return all;
  const { repairs: before, unreadable } = await rebuildStored(await sourceOf(fit.version), files);
  if (unreadable || before.length >= all.length) return all;
  return excuseRepairs(all, { version: fit.version.number, untouched: fit.untouched, before });
}
