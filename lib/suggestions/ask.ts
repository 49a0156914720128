import { z } from "zod";
import { db } from "@/db/client";
import { slices } from "@/db/rows";
import { suggestionSettings, suggestions } from "@/db/schema";
import { refuseBrokenSource, withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { chooseAnswers } from "./choose-answers";
import { requireEndpoint } from "./endpoint";
import { endBatch, enqueueSuggestions, openQueue } from "./queue/jobs";
import { loadSettings, lockSettings, settingsOf } from "./stored-settings";

const HOW_MANY = "Give a whole number of answers, or leave it blank.";

export const askInput = z.object({
  assignmentId: z.uuid(),
  /** `marked` is for measuring agreement. */
  which: z.enum(["unmarked", "marked", "failed"]).default("unmarked"),
  /** Left out, every question. */
  questionId: z.string().max(1000).optional(),
  /** Also the answers that have a suggestion, say after a change to the prompt. */
  again: z.union([z.boolean(), z.stringbool()]).default(false),
  limit: z.int(HOW_MANY).min(1, HOW_MANY).optional(),
});

export type Asking = z.output<typeof askInput>;

async function plan(actor: Actor, input: Asking) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "instructor");
  const current = await withCurrentVersion(db(), assignment);
  const { mode } = await loadSettings(assignment.id);
  return { current, mode, ...(await chooseAnswers(actor, current, mode, input)) };
}

export type AskingPreview = Awaited<ReturnType<typeof previewAsking>>;

/** How many answers `askForSuggestions` would send, and why not the others. */
export async function previewAsking(actor: Actor, input: Asking) {
  const { chosen, leftOut } = await plan(actor, input);
  return { count: chosen.length, leftOut };
}

export async function askForSuggestions(actor: Actor, input: Asking) {
  const { assignmentId } = input;
  const { current, mode, chosen } = await plan(actor, input);
  const { host } = requireEndpoint();
  refuseBrokenSource(current);
  const boss = await openQueue();
  return db().transaction(async (tx) => {
    if ((await lockSettings(tx, assignmentId)).host !== host) {
      throw new UserError(`Turn suggestions on first, to agree to sending answers to ${host}.`);
    }
    await tx
      .update(suggestionSettings)
      .set({ stopped: null, unanswered: 0 })
      .where(settingsOf(assignmentId));
    const ids: string[] = [];
    for (const slice of slices(chosen)) {
      const rows = slice.map((answer) => ({ ...answer, assignmentId, mode }));
      const added = await tx.insert(suggestions).values(rows).onConflictDoNothing().returning();
      ids.push(...added.map(({ id }) => id));
    }
    await enqueueSuggestions(boss, tx, assignmentId, ids);
    return { queued: ids.length };
  });
}

/** What has arrived stays. A request under way still counts its tokens, and its reply is dropped. */
export async function cancelSuggestions(actor: Actor, assignmentId: string): Promise<void> {
  await requireAssignment(actor, assignmentId, "instructor");
  await openQueue();
  await db().transaction(async (tx) => {
    await lockSettings(tx, assignmentId);
    await endBatch(tx, assignmentId, null);
  });
}
