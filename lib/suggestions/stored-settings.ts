import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { suggestionSettings } from "@/db/schema";

export type StoredSettings = typeof suggestionSettings.$inferSelect;

export const settingsOf = (assignmentId: string) =>
  eq(suggestionSettings.assignmentId, assignmentId);

const unset = (assignmentId: string): StoredSettings => ({
  ...{ assignmentId, host: null, mode: "manual_only", prompt: "" },
  ...{ tokenCap: Number.POSITIVE_INFINITY, stopped: null, pausedUntil: null, unanswered: 0 },
});

export async function loadSettings(assignmentId: string): Promise<StoredSettings> {
  const [stored] = await db().select().from(suggestionSettings).where(settingsOf(assignmentId));
  return stored ?? unset(assignmentId);
}

/** Makes every other worker and instructor wait, where this assignment's suggestions are concerned. */
export async function lockSettings(tx: Transaction, assignmentId: string): Promise<StoredSettings> {
  const [stored] = await tx
    .select()
    .from(suggestionSettings)
    .where(settingsOf(assignmentId))
    .for("update");
  return stored ?? unset(assignmentId);
}

/** An administrator may have lowered the ceiling since the cap was set. */
export const capOf = ({ tokenCap }: StoredSettings, { maxTokens }: { maxTokens: number }): number =>
  Math.min(tokenCap, maxTokens);
