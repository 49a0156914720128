import { isDeepStrictEqual } from "node:util";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { proposals } from "@/db/schema";
import { sourceDigest } from "@/lib/assignments/course-files";
import { readNextSource } from "@/lib/assignments/read-next-source";
import { loadVersions, type Version } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { describeProblem, isBlocking, type SourceProblem } from "@/lib/dialects/problems";
import type { Question } from "@/lib/dialects/questions";
import { inheritedFrom, type Reading } from "@/lib/dialects/reading";
import { UserError } from "@/lib/errors";
import { placementOf, termsOf } from "@/lib/profiles/placement";
import type { StoredFile } from "@/lib/storage/files";
import { storable } from "@/lib/text/words";
import { deleteProposal, findProposal, lockAssignment } from "./proposals";
import { queueProposal } from "./trials";

export type Change = {
  /** All of the source's files, not just those that changed. */
  files: StoredFile[];
  /** Left out, the dialects are detected afresh, except where the instructor chose them. */
  reading?: Reading;
  /** One line for staff, such as "Edited the test of q1". */
  summary: string;
  /**
   * From `loadWorkingSource`, for an edit: its summary is added to the open proposal's. Without
   * one, the files take the place of whatever was proposed.
   */
  token?: string;
  /** The earlier version that these files are, whose questions come back as they were. */
  restores?: Version;
};

export type Proposed = {
  /** `unchanged` is the current version over again, which leaves no proposal open. */
  outcome: "proposed" | "unchanged" | "refused";
  questions: Question[];
  problems: SourceProblem[];
  /** Of the working source from now on. */
  token: string;
};

const STALE =
  "Somebody has changed the source since you opened it. Reload it, and make your change again.";

const readsAlike = (a: Reading, b: Reading): boolean =>
  isDeepStrictEqual(inheritedFrom(a), inheritedFrom(b)) &&
  isDeepStrictEqual(a.dialects, b.dialects);

const MOST_LINES = 12;

function joinSummaries(earlier: string | null | undefined, latest: string): string {
  const lines = new Set([earlier ?? "", storable(latest)].flatMap((text) => text.split("\n")));
  return [...lines].filter(Boolean).slice(-MOST_LINES).join("\n");
}

/** Opens a proposal, or replaces the open one, and has it tried. The caller checks access. */
export async function propose(
  tx: Transaction,
  actor: Actor,
  { id: assignmentId }: Assignment,
  change: Change,
): Promise<Proposed> {
  const { files, restores } = change;
  const assignment = await lockAssignment(tx, assignmentId);
  const history = await loadVersions(tx, assignmentId);
  const base = only(history);
  const earlier = await findProposal(tx, assignmentId);
  const open = earlier?.baseVersionId === base.id ? earlier : undefined;
  const working = open ?? base;
  if (change.token !== undefined && change.token !== working.id) {
    throw new UserError(STALE, "conflict");
  }

  const wanted = change.reading ?? inheritedFrom(working.reading);
  const lineage = [restores ?? open ?? [], history].flat();
  const { reading, inspection } = await readNextSource(assignment.name, files, wanted, lineage);
  const { questions, problems } = inspection;
  if (problems.some(isBlocking)) {
    return { outcome: "refused", questions, problems, token: working.id };
  }

  if (earlier) await deleteProposal(tx, earlier);
  const digest = sourceDigest(files);
  if (digest === base.digest && !restores) {
    const current = await readNextSource(assignment.name, files, base.reading, history);
    if (readsAlike(reading, current.reading)) {
      return { outcome: "unchanged", questions, problems, token: base.id };
    }
  }

  const isDemo = history.some((version) => version.origin === "demo" && version.digest === digest);
  const proposal = only(
    await tx
      .insert(proposals)
      .values({
        ...{ assignmentId, baseVersionId: base.id, files, digest, reading, ...inspection },
        // Never `folder`: reading an unchanged folder again must not undo this.
        origin: isDemo ? "demo" : "upload",
        author: actor.name,
        summary: joinSummaries(change.token === undefined ? null : open?.summary, change.summary),
        replacements: restores ? [] : (earlier?.replacements ?? []),
        profileTerms: termsOf((await placementOf(tx, assignmentId)).profile),
        scoringSetting: assignment.allOrNothing,
      })
      .returning(),
  );
  await queueProposal(tx, proposal);
  return { outcome: "proposed", questions, problems, token: proposal.id };
}

/** For a caller that has no place to list a source's problems. */
export function refuseBlocked({ outcome, problems }: Proposed): void {
  if (outcome !== "refused") return;
  const errors = problems.filter(isBlocking).map(describeProblem);
  throw new UserError(`That source cannot be used. ${errors.join(" ")}`);
}
