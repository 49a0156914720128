import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { proposals, trials } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { placementOf, refuseWithdrawn } from "@/lib/profiles/placement";
import { deleteProposal } from "./proposals";
import { propose, refuseBlocked } from "./propose";
import { validReplacements } from "./replacements";
import { reviewProposal } from "./review";
import { queueTrials, stopProposal } from "./trials";
import { type ProposalInput, proposalInput, withProposal } from "./with-proposal";

export const discardProposal = (actor: Actor, input: ProposalInput): Promise<void> =>
  withProposal(actor, input, (tx, _, proposal) => deleteProposal(tx, proposal));

export const stopTrials = (actor: Actor, input: ProposalInput): Promise<void> =>
  withProposal(actor, input, (tx) => stopProposal(tx, input.assignmentId));

export const retryProposalInput = proposalInput.extend({
  /** Run everything again, even what has finished. */
  afresh: z.boolean().optional(),
});

/** Runs whatever the preview lacks: the trials that are missing, or all of it if it is outdated. */
export const retryProposal = (actor: Actor, input: z.output<typeof retryProposalInput>) =>
  withProposal(actor, input, async (tx, current, proposal): Promise<void> => {
    refuseWithdrawn(await placementOf(tx, input.assignmentId));
    const { stage } = await reviewProposal(tx, current, proposal);
    if (input.afresh || !["trying", "incomplete", "ready"].includes(stage)) {
      const { files, reading, summary } = proposal;
      const same = { files, reading, summary: summary ?? "" };
      return refuseBlocked(await propose(tx, actor, current.assignment, same));
    }
    const isEnded = inArray(trials.state, ["failed", "cancelled"]);
    await tx.delete(trials).where(and(eq(trials.proposalId, proposal.id), isEnded));
    await queueTrials(tx, proposal);
  });

export const replaceQuestionInput = proposalInput.extend({
  removed: z.string().max(1000),
  /** The new question that takes its place. Null is none. */
  added: z.string().max(1000).nullable(),
});

/** Says that a new question is a removed one renamed, so that its marks go on counting. */
export const replaceQuestion = (actor: Actor, input: z.output<typeof replaceQuestionInput>) =>
  withProposal(actor, input, async (tx, { version }, proposal): Promise<void> => {
    const { added, removed } = input;
    const others = proposal.replacements.filter(
      (each) => each.removed !== removed && each.added !== added,
    );
    const wanted = added === null ? [] : [{ added, removed }];
    if (validReplacements(wanted, version.questions, proposal.questions).length < wanted.length) {
      throw new UserError("Only a new question can take the place of a removed one.");
    }
    const replacements = [...others, ...wanted];
    await tx.update(proposals).set({ replacements }).where(eq(proposals.id, proposal.id));
  });
