import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { findProposal, lockAssignment, type Proposal } from "./proposals";

export const proposalInput = z.object({ assignmentId: z.uuid(), proposalId: z.uuid() });

export type ProposalInput = z.output<typeof proposalInput>;

/** Lets an instructor act on the very proposal that they were looking at. */
export async function withProposal<T>(
  actor: Actor,
  { assignmentId, proposalId }: ProposalInput,
  work: (tx: Transaction, current: Current, proposal: Proposal) => Promise<T>,
): Promise<T> {
  await requireAssignment(actor, assignmentId, "instructor");
  return db().transaction(async (tx) => {
    const current = await withCurrentVersion(tx, await lockAssignment(tx, assignmentId));
    const proposal = await findProposal(tx, assignmentId);
    if (proposal?.id === proposalId) return work(tx, current, proposal);
    const message =
      current.version.id === proposalId
        ? `This change has already been applied, as version ${current.version.number}.`
        : "This change has been edited or discarded since you saw it. Look at it again.";
    throw new UserError(message, "conflict");
  });
}
