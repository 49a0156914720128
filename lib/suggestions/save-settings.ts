import { z } from "zod";
import { db } from "@/db/client";
import { suggestionSettings } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { storable, thousands } from "@/lib/text/words";
import { requireEndpoint } from "./endpoint";
import { MAX_PROMPT_LENGTH, MODES } from "./modes";
import { endBatch, openQueue } from "./queue/jobs";

const WHOLE = "Give the cap as a whole number of tokens.";

export const saveSuggestionSettingsInput = z.object({
  assignmentId: z.uuid(),
  /** The host that the instructor was told of, and agrees to. Null turns suggestions off. */
  host: z.string().max(300).nullable(),
  mode: z.enum(MODES),
  prompt: z
    .string()
    .trim()
    .max(MAX_PROMPT_LENGTH, "Keep the guidance under 4,000 characters.")
    .transform(storable),
  tokenCap: z.int32(WHOLE).min(1, WHOLE),
});

type Input = z.output<typeof saveSuggestionSettingsInput>;

function refuseUnagreed({ host, tokenCap }: Input): void {
  const endpoint = requireEndpoint();
  if (host !== endpoint.host) {
    throw new UserError(`Answers would now go to ${endpoint.host}. Reload the page.`, "conflict");
  }
  if (tokenCap > endpoint.maxTokens) {
    const most = thousands(endpoint.maxTokens);
    throw new UserError(`The administrator allows at most ${most} tokens an assignment.`);
  }
}

export async function saveSuggestionSettings(actor: Actor, input: Input): Promise<void> {
  const { assignmentId, ...chosen } = input;
  await requireAssignment(actor, assignmentId, "instructor");
  if (chosen.host !== null) refuseUnagreed(input);
  await openQueue();
  await db().transaction(async (tx) => {
    await tx
      .insert(suggestionSettings)
      .values(input)
      .onConflictDoUpdate({ target: suggestionSettings.assignmentId, set: chosen });
    if (chosen.host === null) await endBatch(tx, assignmentId, null);
  });
}
