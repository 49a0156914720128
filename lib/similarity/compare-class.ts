import type { Version } from "@/lib/assignments/versions";
import { UserError } from "@/lib/errors";
import type { StoredFile } from "@/lib/storage/files";
import { type Fingerprint, featuresOf, fingerprintOf, MAX_FEATURES } from "./fingerprint";
import { loadHandout, loadOwnWork, loadSubmitted, loadTeams } from "./load-work";
import type { Handout } from "./own-cells";
import { pacer, rankPairs } from "./rank";

export const DEFAULT_PAIRS = 200;
const MAX_SUBMISSIONS = 5000;

type Print = Fingerprint & { isClipped: boolean };

/** By the digest of a submission's files, for one version. Null where it cannot be read. */
export type Prints = Map<string, Print | null>;

export type Comparison = Awaited<ReturnType<typeof compareClass>>;

/** How many submissions were compared, and how many of them could tell us little or nothing. */
export type Coverage = Comparison["coverage"];

type Options = {
  limit: number;
  /** From an earlier comparison against the same version. */
  known?: Prints;
  /** Called before each submission is read. It may throw to stop the work. */
  onProgress?: (done: number) => void;
};

async function printOf(handout: Handout, files: StoredFile[]) {
  const work = await loadOwnWork(handout, files);
  if (!work) return null;
  const print = fingerprintOf(featuresOf(work.cells, handout.starter));
  return { ...print, isClipped: work.isClipped || print.hashes.length === MAX_FEATURES };
}

/** Ranks the pairs among these submissions. Within a pair, and among ties, their order is kept. */
export async function compareClass(version: Version, submissionIds: string[], options: Options) {
  const { limit, known, onProgress } = options;
  if (submissionIds.length > MAX_SUBMISSIONS) {
    throw new UserError(`At most ${MAX_SUBMISSIONS} submissions can be compared.`, "too_large");
  }
  const [handout, submitted, teams] = await Promise.all([
    loadHandout(version),
    loadSubmitted(submissionIds),
    loadTeams(version.assignmentId, submissionIds),
  ]);
  const pace = pacer();
  const prints: Prints = new Map();
  const compared: (Print & { id: string; teams: Set<string> })[] = [];
  for (const [done, id] of submissionIds.entries()) {
    onProgress?.(done);
    const { digest = "", files = [] } = submitted.get(id) ?? {};
    const kept = prints.has(digest) ? prints.get(digest) : known?.get(digest);
    const print = kept === undefined ? await printOf(handout, files) : kept;
    prints.set(digest, print);
    if (print) compared.push({ ...print, id, teams: teams.get(id) ?? new Set<string>() });
    await pace();
  }
  const mayPair = (a: number, b: number) =>
    compared[a]?.teams.isDisjointFrom(compared[b]?.teams ?? new Set()) ?? false;
  const { pairs, found, commonplace } = await rankPairs(compared, { limit, mayPair });
  const idAt = (place: number) => compared[place]?.id ?? "";
  return {
    pairs: pairs.map(({ a, b, score }) => ({ a: idAt(a), b: idAt(b), score })),
    found,
    coverage: {
      compared: compared.length,
      unreadable: submissionIds.length - compared.length,
      blank: compared.filter(({ sizes }) => !sizes.some(Boolean)).length,
      clipped: compared.filter(({ isClipped }) => isClipped).length,
      commonplace,
    },
    handout,
    prints,
    fingerprints: compared,
  };
}
