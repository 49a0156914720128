import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { regrades } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { loadPile } from "@/lib/grading/pile";
import { messageSchema } from "./message-schema";
import { homeFinder, selectRequests } from "./requests";
import { MAX_REPLY_LENGTH } from "./rules";

export const answerRegradeInput = z.object({
  assignmentId: z.uuid(),
  requestId: z.uuid(),
  /** The submission that the marker was looking at, if they were at the desk. */
  shownId: z.uuid().nullable(),
  text: messageSchema("reply", MAX_REPLY_LENGTH),
  /** How many replies the marker could see, so that none is added to unread. */
  seen: z.int32().min(0),
});

/** Sends a reply, with the mark as it now stands. Unless `sent`, a colleague's came first. */
export async function answerRegrade(actor: Actor, input: z.output<typeof answerRegradeInput>) {
  const { assignmentId, requestId, shownId, text, seen } = input;
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const isThis = eq(regrades.id, requestId);
  const [request] = await selectRequests(assignmentId, isThis);
  if (!request) throw new UserError("The assignment has no such request. Reload the page.");
  // The browser may not have heard that this was stored.
  const next = request.replies[seen];
  if (next) return { sent: next.text === text && next.markerName === actor.name };

  const pile = await loadPile(actor, await withCurrentVersion(db(), assignment));
  const home = homeFinder(pile)(request);
  if (shownId !== null && shownId !== home?.id) {
    throw new UserError(
      "This attempt no longer counts. Open the request from Regrades.",
      "conflict",
    );
  }
  const question = home?.summary.questions.find(({ id }) => id === request.questionId);
  if (question?.points === null) {
    throw new UserError("Give this answer a mark before you reply.", "conflict");
  }
  const at = new Date().toISOString();
  const reply = { text, markerName: actor.name, at, points: question?.points ?? null };
  const stored = await db()
    .update(regrades)
    .set({ replies: [...request.replies, reply] })
    .where(and(isThis, sql`jsonb_array_length(${regrades.replies}) = ${request.replies.length}`))
    .returning({ id: regrades.id });
  return { sent: stored.length > 0 };
}
