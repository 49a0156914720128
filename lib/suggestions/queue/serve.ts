import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/db/client";
import { complete, type Hold, handBack, keepHold, retryLater } from "@/lib/jobs/deliveries";
import { JOBS_CHANNEL } from "@/lib/jobs/queue";
import { type AiSettings, settings } from "@/lib/settings";
import { openQueue, SUGGESTION_QUEUE, suggestionJob } from "./jobs";
import { settle } from "./settle";
import { type Model, suggest } from "./suggest";
import { findWaiting } from "./waiting";

const UPKEEP_MS = 2000;
/** Counting those that ended in an error of ours, or with their worker's death. */
const MOST_DELIVERIES = 3;

const GIVEN_UP = {
  cause: "system",
  message: `The worker failed or stopped on each of ${MOST_DELIVERIES} tries. Its log may say why.`,
} as const;

type Report = (error: unknown) => undefined;
type Job = Hold & { data: unknown };

async function perform(job: Job, model: Model, stopping: AbortSignal, report: Report) {
  const lost = new AbortController();
  const beat = () => keepHold(job).then((isHeld) => isHeld || lost.abort(), report);
  const heart = setInterval(beat, UPKEEP_MS);
  const signal = AbortSignal.any([stopping, lost.signal]);
  try {
    const waiting = await findWaiting(db(), suggestionJob.parse(job.data).suggestionId);
    if (waiting && job.retryCount >= MOST_DELIVERIES) await settle(waiting, { fault: GIVEN_UP });
    else if (waiting) await suggest(waiting, model, signal);
    await complete(job);
  } catch (error) {
    if (!signal.aborted) report(error);
    await (signal.aborted ? handBack(job) : retryLater(job)).catch(report);
  } finally {
    clearInterval(heart);
  }
}

async function serve(endpoint: AiSettings, stopping: AbortSignal, report: Report) {
  // The SDK is large, and most workers never need it.
  const { languageModel } = await import("@/lib/integrations/language-model/client");
  const model = { endpoint, complete: languageModel(endpoint) };
  const inHand = new Set<Promise<void>>();
  let bell = new AbortController();
  const wake = () => bell.abort();
  stopping.addEventListener("abort", wake);
  const listener = await db()
    .$client.listen(JOBS_CHANNEL, (name) => name === SUGGESTION_QUEUE && wake())
    .catch(report);
  const take = async () =>
    (await (await openQueue()).fetch(SUGGESTION_QUEUE, { includeMetadata: true }))[0];

  while (!stopping.aborted) {
    bell = new AbortController();
    const job = inHand.size < endpoint.jobs ? await take().catch(report) : undefined;
    if (!job) {
      await sleep(UPKEEP_MS, undefined, { signal: bell.signal }).catch(() => {});
      continue;
    }
    const done = perform(job, model, stopping, report).then(() => {
      inHand.delete(done);
      wake();
    });
    inHand.add(done);
  }
  await Promise.all([...inHand, listener?.unlisten()]);
}

/**
 * Serves the queue of suggestions, apart from the notebooks' slots, until the returned function is
 * called. A worker that has no model leaves the queue to those that have.
 */
export function startSuggesting(report: Report, endpoint = settings().ai): () => Promise<void> {
  const stopping = new AbortController();
  const serving = endpoint && serve(endpoint, stopping.signal, report).catch(report);
  return async () => {
    stopping.abort();
    await serving;
  };
}
