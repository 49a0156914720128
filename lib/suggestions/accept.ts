import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { isAmong, only } from "@/db/rows";
import { assignments, suggestions } from "@/db/schema";
import { hasPoints } from "@/lib/answers/giving";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadAutoPoints } from "@/lib/grading/assessments";
import { lockSubmissions } from "@/lib/grading/mark-rows";
import { loadPile } from "@/lib/grading/pile";
import type { SavedMark } from "@/lib/grading/saved-mark";
import { writeMarks } from "@/lib/grading/write-marks";
import { schemeDigest } from "./grounds";
import { loadMade, type Made } from "./made";

export const acceptSuggestionsInput = z.object({
  assignmentId: z.uuid(),
  /** Each with the revision of its answer's mark that the marker was looking at. */
  chosen: z
    .array(z.object({ id: z.uuid(), revision: z.int().min(0) }))
    .max(10_000, "Accept at most 10,000 at once. Choose one question at a time."),
  /** Whether a suggestion may take the place of a mark that the tests gave. */
  overrideTests: z.boolean().default(false),
});

type Input = z.output<typeof acceptSuggestionsInput>;
type Fate = "accepted" | "marked" | "changed" | "tested" | "stale";
export type Accepted = Record<Fate, number>;

/** For one question. The submissions must be locked. */
async function acceptAlike(
  tx: Transaction,
  actor: Actor,
  current: Current,
  alike: (Made & { revision: number })[],
  overrideTests: boolean,
): Promise<Fate[]> {
  const { questionId } = only(alike);
  const scheme = schemeDigest(current, questionId);
  const ids = alike.map(({ submissionId }) => submissionId);
  const autoOf = await loadAutoPoints(tx, current, questionId, ids);
  const fates: Fate[] = [];
  const writes = alike.map(({ submissionId, revision, grounds, advice: { mark, model } }) => {
    function fateOf(stored: SavedMark): Fate {
      if (grounds?.scheme !== scheme) return "stale";
      if (hasPoints(stored)) return "marked";
      if (stored.revision !== revision) return "changed";
      return (autoOf.get(submissionId) ?? null) === null || overrideTests ? "accepted" : "tested";
    }
    function change(stored: SavedMark) {
      fates.push(fateOf(stored));
      return fates.at(-1) === "accepted" ? { ...stored, ...mark } : stored;
    }
    return { submissionId, revision, change, accepted: { ...mark, model } };
  });
  await writeMarks(tx, actor, current, { questionId, writes });
  return fates;
}

/** Gives the suggested points and items, and no comment. It counts what it did and what it left. */
export async function acceptSuggestions(actor: Actor, input: Input): Promise<Accepted> {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "marker");
  const seen = await withCurrentVersion(db(), assignment);
  const revisionOf = new Map(input.chosen.map(({ id, revision }) => [id, revision]));
  const counting = new Set((await loadPile(actor, seen)).map(({ id }) => id));
  const fresh = (await loadMade(seen, isAmong(suggestions.id, [...revisionOf.keys()])))
    .filter(({ stale, submissionId }) => !stale && counting.has(submissionId))
    .map((made) => ({ ...made, revision: revisionOf.get(made.id) ?? 0 }));

  const tally = { accepted: 0, marked: 0, changed: 0, tested: 0 };
  await db().transaction(async (tx) => {
    await lockSubmissions(tx, [...new Set(fresh.map(({ submissionId }) => submissionId))]);
    // The rubric or the version may have changed while this waited for its locks.
    const now = only(await tx.select().from(assignments).where(eq(assignments.id, assignment.id)));
    const current = await withCurrentVersion(tx, now);
    for (const alike of Map.groupBy(fresh, ({ questionId }) => questionId).values()) {
      for (const fate of await acceptAlike(tx, actor, current, alike, input.overrideTests)) {
        if (fate !== "stale") tally[fate]++;
      }
    }
  });
  const settled = Object.values(tally).reduce((sum, count) => sum + count);
  return { ...tally, stale: revisionOf.size - settled };
}
