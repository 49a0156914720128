import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { assignments } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Complete } from "@/lib/integrations/language-model/client";
import type { Outcome } from "@/lib/integrations/language-model/outcome";
import { mostTokens, requestBody } from "@/lib/integrations/language-model/request";
import type { AiSettings } from "@/lib/settings";
import { loadGrounds } from "../grounds";
import { type Composed, compose, NO_NOTEBOOK } from "../prompt/compose";
import { readReply } from "../read-reply";
import { loadSettings } from "../stored-settings";
import type { Grounds } from "../types";
import { reserve } from "./reserve";
import { settle } from "./settle";
import { countTokens } from "./tokens";
import type { Waiting } from "./waiting";

const LOOK_AGAIN_MS = 250;
const LONGEST_REASON = 2000;

export type Model = { endpoint: AiSettings; complete: Complete };

/** What a model says is veiled too, as it may have guessed a name. */
function resultOf(outcome: Outcome, composed: Composed, grounds: Grounds, model: string) {
  const { scale, veil, omitted } = composed;
  const read = "fault" in outcome ? outcome : readReply(outcome.content, scale);
  if ("fault" in read) {
    const { fault } = read;
    const isModels = fault.cause === "refusal" || fault.cause === "rejected";
    return { fault: isModels ? { ...fault, message: veil.text(fault.message) } : fault };
  }
  const whole = veil.text(read.reason);
  const reason = whole.length > LONGEST_REASON ? `${whole.slice(0, LONGEST_REASON)}…` : whole;
  return { grounds, advice: { ...read, model, omitted, reason } };
}

/** Sees one answer through to a suggestion or a failure. It throws if `signal` stops it first. */
export async function suggest(
  waiting: Waiting,
  { endpoint, complete }: Model,
  signal: AbortSignal,
) {
  const { assignmentId, mode } = waiting;
  const found = await db().select().from(assignments).where(eq(assignments.id, assignmentId));
  const current = await withCurrentVersion(db(), only(found));
  const grounds = await loadGrounds(current, waiting, mode);
  const { prompt } = await loadSettings(assignmentId);
  const composed = await compose(current, waiting, { mode, prompt });
  if (!composed) {
    await settle(waiting, { fault: { cause: "unreadable", message: NO_NOTEBOOK } });
    return;
  }
  const body = requestBody(endpoint, composed.chat);
  for (;;) {
    signal.throwIfAborted();
    const turn = await reserve(waiting, mostTokens(body), endpoint);
    if (!turn) return;
    if (turn === "later") {
      await sleep(LOOK_AGAIN_MS, undefined, { signal });
      continue;
    }
    const outcome = await complete(body, signal);
    const spent = { ...turn, usage: outcome.usage };
    if (signal.aborted && "fault" in outcome) {
      await countTokens(db(), spent);
      throw signal.reason;
    }
    const result = resultOf(outcome, composed, grounds, endpoint.model);
    if (!(await settle(waiting, result, spent))) return;
  }
}
