import { and, eq, inArray, isNull } from "drizzle-orm";
import type { Queryable, Transaction } from "@/db/client";
import { only, slices } from "@/db/rows";
import { assignments, proposals, trials } from "@/db/schema";
import { limitsOf } from "@/lib/assignments/limits";
import { contendingSubmissions } from "@/lib/grading/contenders";
import { dropProposalJobs, enqueue, PRIORITY } from "@/lib/jobs/queue";
import { environmentOf } from "@/lib/profiles/environment";
import { holdPlacement } from "@/lib/profiles/placement";
import { findProposal, type Proposal } from "./proposals";

const isActive = inArray(trials.state, ["queued", "running"]);

export const activeTrial = (trialId: string) => and(eq(trials.id, trialId), isActive);

/** In the order of their random ids, so that results coming in say nothing of whose they are. */
export async function countedSubmissions(from: Queryable, assignmentId: string): Promise<string[]> {
  const found = await from.select().from(assignments).where(eq(assignments.id, assignmentId));
  return contendingSubmissions(from, only(found));
}

/** Has the proposed source run. If it is sound, its trials follow. */
export async function queueProposal(tx: Transaction, { id, assignmentId }: Proposal) {
  const { assignment, profile, pool } = await holdPlacement(tx, assignmentId);
  const job = { kind: "validate-proposal" as const, proposalId: id, cpus: profile?.cpus };
  await enqueue(tx, [job], PRIORITY.validation, { pool, courseId: assignment.courseId });
}

/** Queues a trial for each submission that counts and has none. */
export async function queueTrials(tx: Transaction, proposal: Proposal): Promise<void> {
  const { assignment, profile, pool } = await holdPlacement(tx, proposal.assignmentId);
  const proposalId = proposal.id;
  const common = {
    proposalId,
    limits: limitsOf(assignment, undefined, profile),
    environment: environmentOf(profile),
    allOrNothing: proposal.scoringSetting ?? proposal.allOrNothing,
  };
  for (const slice of slices(await countedSubmissions(tx, assignment.id))) {
    const made = await tx
      .insert(trials)
      .values(slice.map((submissionId) => ({ ...common, submissionId })))
      .onConflictDoNothing()
      .returning({ trialId: trials.id });
    const cpus = profile?.cpus;
    const jobs = made.map(({ trialId }) => ({ kind: "trial" as const, trialId, proposalId, cpus }));
    await enqueue(tx, jobs, PRIORITY.batch, { pool, courseId: assignment.courseId });
  }
}

export const STOPPED = "It was stopped before it had finished.";

/** Ends whatever is running for an assignment's proposal, which itself is kept. */
export async function stopProposal(tx: Transaction, assignmentId: string): Promise<void> {
  const proposal = await findProposal(tx, assignmentId);
  if (!proposal) return;
  await dropProposalJobs(tx, proposal.id);
  await tx
    .update(proposals)
    .set({ validationFailure: STOPPED })
    .where(and(eq(proposals.id, proposal.id), isNull(proposals.validatedAt)));
  await tx
    .update(trials)
    .set({ state: "cancelled" })
    .where(and(eq(trials.proposalId, proposal.id), isActive));
}
