import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isQuiz } from "@/lib/dialects/reading";
import { shownEndpoint } from "./endpoint";
import { isBeingServed } from "./queue/jobs";
import { loadTokens } from "./queue/tokens";
import { capOf, loadSettings } from "./stored-settings";

/** The batch is all that was asked for since the oldest request that is still waiting. */
async function loadProgress(assignmentId: string) {
  const { total, waiting, isQuiet } = only(
    await db().execute<{ total: number; waiting: number; isQuiet: boolean }>(sql`
      select count(*)::int as total, count(*) filter (where state = 'queued')::int as waiting,
        max(coalesce(finished_at, queued_at)) < now() - interval '15 seconds' as "isQuiet"
      from suggestions where assignment_id = ${assignmentId} and queued_at >= (
        select min(queued_at) from suggestions
        where assignment_id = ${assignmentId} and state = 'queued')`),
  );
  if (waiting === 0) return null;
  return { done: total - waiting, total, hasNoWorker: isQuiet && !(await isBeingServed()) };
}

export type SuggestionStatus = Awaited<ReturnType<typeof getSuggestionStatus>>;

/** The settings, the progress and the tokens: small enough to ask for each second. */
export async function getSuggestionStatus(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const { version } = await withCurrentVersion(db(), assignment);
  const endpoint = shownEndpoint();
  // First, so that a batch is never seen to have ended without its tokens, or why it stopped.
  const progress = await loadProgress(assignmentId);
  const stored = await loadSettings(assignmentId);
  const { host, mode, prompt, stopped, pausedUntil } = stored;
  const cap = capOf(stored, endpoint ?? { maxTokens: stored.tokenCap });
  return {
    ...{ endpoint, progress, stopped },
    ...(isQuiz(version) && { isQuiz: true }),
    settings: { host, mode, prompt, tokenCap: Number.isFinite(cap) ? cap : 0 },
    isPaused: progress !== null && pausedUntil !== null && pausedUntil > new Date(),
    tokens: await loadTokens(db(), assignmentId),
  };
}
