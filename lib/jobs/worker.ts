import type { JobWithMetadata } from "pg-boss";
import { db } from "@/db/client";
import { messageOf } from "@/lib/errors";
import { AssignmentFault, SandboxUnavailable } from "@/lib/execution/types";
import { recordFailure, recordSetback } from "./failures";
import { ABANDONED_QUEUE, EXECUTION_QUEUE, enqueue, jobSchema, queue } from "./queue";
import { runSubmission } from "./run-submission";
import { validateVersion } from "./validate-version";

async function perform(delivery: JobWithMetadata<unknown>, stopping: AbortSignal): Promise<void> {
  const job = jobSchema.parse(delivery.data);
  const signal = AbortSignal.any([delivery.signal, stopping]);
  try {
    if (job.kind === "run") await runSubmission(job.runId, signal);
    else await validateVersion(job.versionId, signal, job.cellSeconds);
  } catch (error) {
    if (stopping.aborted) {
      // Handed back as a new job, so that an orderly stop uses up no retry.
      await recordSetback(job, null);
      await db().transaction((tx) => enqueue(tx, [job], delivery.priority));
    } else if (error instanceof AssignmentFault) {
      await recordFailure(job, "assignment", error.message);
    } else if (error instanceof SandboxUnavailable || delivery.retryCount >= delivery.retryLimit) {
      await recordFailure(job, "system", messageOf(error));
    } else {
      console.error("A job failed and will be tried again:", error);
      await recordSetback(job, messageOf(error));
      throw error;
    }
  }
}

/** Takes jobs, `slots` at a time, until the returned function is called. */
export async function startWorker(slots: number): Promise<() => Promise<void>> {
  const boss = await queue();
  const stopping = new AbortController();
  const options = {
    includeMetadata: true,
    notifyPollingIntervalSeconds: 2,
    heartbeatRefreshSeconds: 2,
  } as const;
  for (let slot = 0; slot < slots; slot++) {
    const workerId: string = await boss.work(EXECUTION_QUEUE, options, async ([delivery]) => {
      try {
        if (delivery) await perform(delivery, stopping.signal);
      } finally {
        // Otherwise the slot sleeps out its polling interval between jobs.
        boss.notifyWorker(workerId);
      }
    });
  }
  await boss.work(
    ABANDONED_QUEUE,
    { batchSize: 50, notifyPollingIntervalSeconds: 5 },
    async (jobs) => {
      for (const { data } of jobs) await recordFailure(jobSchema.parse(data), "system");
    },
  );
  return async () => {
    const idle = [EXECUTION_QUEUE, ABANDONED_QUEUE].map((name) =>
      boss.offWork(name, { wait: true }),
    );
    stopping.abort();
    await Promise.all(idle);
  };
}
