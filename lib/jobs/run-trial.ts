import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { proposals, submissions, trials } from "@/db/schema";
import { storableJson } from "@/lib/text/words";
import { activeTrial } from "@/lib/versions/trials";
import { complete, type Delivery, isHeld } from "./deliveries";
import { gradeWork, type Turn } from "./run-submission";

async function start(trialId: string, delivery?: Delivery) {
  const { submissionId, limits, allOrNothing, environment } = trials;
  const [started] = await db()
    .update(trials)
    .set({ state: "running", startedAt: sql`now()` })
    .from(proposals)
    .innerJoin(submissions, eq(submissions.assignmentId, proposals.assignmentId))
    .where(
      and(
        activeTrial(trialId),
        eq(proposals.id, trials.proposalId),
        eq(submissions.id, submissionId),
        isHeld(delivery),
      ),
    )
    .returning({
      ...{ submissionId, limits, allOrNothing, environment },
      files: submissions.files,
      proposal: proposals,
    });
  return started;
}

/** Grades a submission against a proposal, and ends its job. Safe to call again. */
export async function runTrial(
  trialId: string,
  signal: AbortSignal,
  { delivery, inSlot }: Turn = {},
): Promise<void> {
  const trial = await start(trialId, delivery);
  if (trial) {
    const graded = await gradeWork(trial.proposal, trial, signal, inSlot);
    signal.throwIfAborted();
    await db()
      .update(trials)
      .set({ ...storableJson(graded), state: "finished", failure: null, finishedAt: sql`now()` })
      .where(and(activeTrial(trialId), isHeld(delivery)));
  }
  if (delivery) await complete(delivery);
}
