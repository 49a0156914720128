import { db } from "@/db/client";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { describeProblem, isBlocking } from "@/lib/dialects/problems";
import { inheritedFrom, type Reading } from "@/lib/dialects/reading";
import { pinned, readSource, type SourceNotebook } from "@/lib/dialects/source";
import { UserError } from "@/lib/errors";
import { rewriteNotebook } from "@/lib/notebook/rewrite";
import type { Notebook } from "@/lib/notebook/types";
import { loadFiles, storeFiles } from "@/lib/storage/files";
import { loadWorkingSource, lockAssignment, type WorkingSource } from "@/lib/versions/proposals";
import { type Proposed, propose } from "@/lib/versions/propose";
import { storedNotebook } from "./stored-notebook";

type Opened = {
  working: WorkingSource;
  source: SourceNotebook;
  stored: Notebook;
  reading: Reading;
};

type Change = {
  summary: string;
  stored?: Notebook;
  reading?: Reading;
  /** Throws, and so undoes the change, if it did not have the effect that was meant. */
  verify?: (proposed: Proposed) => void;
};

/**
 * Changes one notebook of the newest working source, so a colleague's edits elsewhere are kept.
 * `decide` checks that what it replaces is what the actor saw, and gives nothing for no change.
 */
export async function changeNotebook(
  actor: Actor,
  { assignmentId, path }: { assignmentId: string; path: string },
  decide: (opened: Opened) => Change | undefined,
): Promise<void> {
  await requireAssignment(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const assignment = await lockAssignment(tx, assignmentId);
    const working = await loadWorkingSource(tx, assignment);
    const files = await loadFiles(working.files);
    const whole = readSource(files, working.reading);
    const source = whole.notebooks.find((each) => each.path === path);
    if (!source) throw new UserError(`${path} is no longer one of the notebooks.`, "conflict");
    const { file, stored } = storedNotebook(files, source);
    // An edit never changes the dialect by the way.
    const reading = pinned(whole, inheritedFrom(working.reading));
    const change = decide({ working, source, stored, reading });
    if (!change) return;
    const [saved] = await storeFiles(
      change.stored ? [rewriteNotebook(file, stored, change.stored)] : [],
    );
    const proposed = await propose(tx, actor, assignment, {
      files: working.files.map((each) => (saved && each.path === path ? saved : each)),
      reading: change.reading ?? reading,
      summary: change.summary,
      token: working.token,
    });
    if (proposed.outcome === "refused") {
      const errors = proposed.problems.filter(isBlocking).map(describeProblem);
      throw new UserError(`Not saved. ${errors.join(" ")}`);
    }
    change.verify?.(proposed);
  });
}
