import { and, gt, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { modelRequests, suggestionSettings } from "@/db/schema";
import type { AiSettings } from "@/lib/settings";
import { thousands } from "@/lib/text/words";
import { capOf, lockSettings, settingsOf } from "../stored-settings";
import { endBatch } from "./jobs";
import { loadTokens } from "./tokens";
import { findWaiting, type Waiting } from "./waiting";

const GRACE_SECONDS = 15;

/**
 * Sets aside the most that a request can use, before it is sent. `later` means that the endpoint is
 * resting, or that requests under way may yet leave room. Undefined, there is nothing more to send.
 */
export const reserve = ({ id, assignmentId }: Waiting, tokens: number, endpoint: AiSettings) =>
  db().transaction(async (tx): Promise<{ requestId: string } | "later" | undefined> => {
    const settings = await lockSettings(tx, assignmentId);
    if (!(await findWaiting(tx, id))) return undefined;
    const stop = async (why: string) => void (await endBatch(tx, assignmentId, why));
    if (settings.host !== endpoint.host) {
      return stop(
        `A worker is set up for ${endpoint.host}, but suggestions were turned on for ${settings.host}. It sent nothing.`,
      );
    }
    const isResting = and(settingsOf(assignmentId), gt(suggestionSettings.pausedUntil, sql`now()`));
    if ((await tx.$count(suggestionSettings, isResting)) > 0) return "later";
    const cap = capOf(settings, endpoint);
    const { used, reserved } = await loadTokens(tx, assignmentId);
    if (used + reserved + tokens > cap) {
      if (reserved > 0) return "later";
      return stop(
        `The cap of ${thousands(cap)} tokens is reached: ${thousands(used)} are used, and the next request could take ${thousands(tokens)}. Raise the cap to go on.`,
      );
    }
    const dueAt = sql`now() + make_interval(secs => ${endpoint.timeoutSeconds + GRACE_SECONDS})`;
    const made = await tx.insert(modelRequests).values({ assignmentId, tokens, dueAt }).returning();
    return { requestId: only(made).id };
  });
