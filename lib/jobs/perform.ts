import { messageOf, UserError } from "@/lib/errors";
import { AssignmentFault, SandboxUnavailable } from "@/lib/execution/types";
import { performReleaseCheck } from "./check-release";
import { performWorkCheck } from "./check-work";
import { complete, type Delivery, handBack, retryLater } from "./deliveries";
import { recordFailure, recordSetback } from "./failures";
import { outlastOutage } from "./outage";
import { runSubmission } from "./run-submission";
import { runTrial } from "./run-trial";
import type { InSlot } from "./slots";
import { validateProposal } from "./validate-proposal";
import { validateVersion } from "./validate-version";

/** The reason for stopping a job that has done nothing wrong. It uses up no retry. */
export class HandedBack extends Error {}

async function settleFailure(delivery: Delivery, error: unknown): Promise<void> {
  const { job, isLastTry } = delivery;
  if (error instanceof HandedBack) {
    await recordSetback(job, null, delivery);
    return handBack(delivery);
  }
  const isAuthors = error instanceof AssignmentFault;
  if (isAuthors || isLastTry || error instanceof SandboxUnavailable) {
    await recordFailure(job, isAuthors ? "assignment" : "system", messageOf(error), delivery);
    return complete(delivery);
  }
  // What one worker lacks, such as a kernel, another of its pool may have.
  const cause = error instanceof UserError ? error.message : error;
  console.error("A job failed and will be tried again:", cause);
  await recordSetback(job, messageOf(error), delivery);
  return retryLater(delivery);
}

/** Does a job and tells the queue. None of it has any effect once the job has been handed on. */
export async function perform(delivery: Delivery, signal: AbortSignal, inSlot: InSlot) {
  const { job } = delivery;
  try {
    if (job.kind === "run") return await runSubmission(job.runId, signal, { delivery, inSlot });
    if (job.kind === "trial") return await runTrial(job.trialId, signal, { delivery, inSlot });
    if (job.kind === "validate")
      await validateVersion(job.versionId, signal, job.cellSeconds, inSlot);
    else if (job.kind === "check-release")
      await performReleaseCheck(job.checkId, signal, { delivery, inSlot });
    else if (job.kind === "check-work")
      await performWorkCheck(job.workCheckId, signal, { delivery, inSlot });
    else await validateProposal(job.proposalId, signal, { delivery, inSlot });
    await complete(delivery);
  } catch (error) {
    // A sandbox that we stopped reports it in its own way.
    const cause = signal.aborted ? signal.reason : error;
    const wasOutage = !signal.aborted && (await outlastOutage(signal));
    await settleFailure(delivery, wasOutage ? new HandedBack() : cause);
  }
}
