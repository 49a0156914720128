import { db } from "@/db/client";
import { complete } from "@/lib/jobs/deliveries";
import { type Report, type SideQueue, startSideQueue } from "@/lib/jobs/side-queue";
import { type AiSettings, settings } from "@/lib/settings";
import { openQueue, SUGGESTION_QUEUE, suggestionJob } from "./jobs";
import { settle } from "./settle";
import { suggest } from "./suggest";
import { findWaiting } from "./waiting";

/** Counting those that ended in an error of ours, or with their worker's death. */
const MOST_DELIVERIES = 3;

const GIVEN_UP = {
  cause: "system",
  message: `The worker failed or stopped on each of ${MOST_DELIVERIES} tries. Its log may say why.`,
} as const;

async function queueFor(endpoint: AiSettings): Promise<SideQueue> {
  // The SDK is large, and most workers never need it.
  const { languageModel } = await import("@/lib/integrations/language-model/client");
  const model = { endpoint, complete: languageModel(endpoint) };
  return {
    name: SUGGESTION_QUEUE,
    open: openQueue,
    atOnce: endpoint.jobs,
    async perform(job, signal) {
      const waiting = await findWaiting(db(), suggestionJob.parse(job.data).suggestionId);
      if (waiting && job.retryCount >= MOST_DELIVERIES) await settle(waiting, { fault: GIVEN_UP });
      else if (waiting) await suggest(waiting, model, signal);
      await complete(job);
    },
  };
}

/**
 * Serves the queue of suggestions until the returned function is called. A worker that has no model
 * leaves the queue to those that have.
 */
export const startSuggesting = (report: Report, endpoint = settings().ai): (() => Promise<void>) =>
  endpoint ? startSideQueue(queueFor(endpoint), report) : async () => {};
