import { and, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { proposals } from "@/db/schema";
import { isBlocking } from "@/lib/dialects/problems";
import { holdPlacement, placementOf } from "@/lib/profiles/placement";
import { queueTrials } from "@/lib/versions/trials";
import { isHeld } from "./deliveries";
import type { Turn } from "./run-submission";
import { inspect } from "./validate-version";

/** Runs a proposed source as a version's is run. If it is sound, the class's work is tried on it. */
export async function validateProposal(
  proposalId: string,
  signal: AbortSignal,
  { delivery, inSlot }: Turn = {},
): Promise<void> {
  const isWaiting = and(eq(proposals.id, proposalId), isNull(proposals.validatedAt));
  const [proposal] = await db().select().from(proposals).where(isWaiting);
  if (!proposal) return;
  const placement = await placementOf(db(), proposal.assignmentId);
  const inspection = await inspect(proposal, placement, { signal, inSlot });
  await db().transaction(async (tx) => {
    if ((await tx.$count(proposals, isWaiting)) === 0) return;
    await holdPlacement(tx, proposal.assignmentId);
    // A change of profile drops this job, so what is stored was seen under the present one.
    const [validated] = await tx
      .update(proposals)
      .set({ ...inspection, validatedAt: new Date(), validationFailure: null })
      .where(and(isWaiting, isHeld(delivery)))
      .returning();
    if (validated && !validated.problems.some(isBlocking)) await queueTrials(tx, validated);
  });
}
