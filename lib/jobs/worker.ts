import { randomUUID } from "node:crypto";
import { db } from "@/db/client";
import type { Machine } from "@/db/schema";
import { messageOf } from "@/lib/errors";
import { startLmsJobs } from "@/lib/lms/jobs/serve";
import { queueHourlySyncs } from "@/lib/lms/sync/hourly";
import { mailChore } from "@/lib/mail/chore";
import { DEFAULT_POOL } from "@/lib/profiles/pools";
import { scheduleChore } from "@/lib/schedule/reconcile";
import { startSuggesting } from "@/lib/suggestions/queue/serve";
import { deliveriesFrom, promoteRetries } from "./deliveries";
import { createDispatcher } from "./dispatcher";
import { recordAbandoned } from "./failures";
import { HandedBack } from "./perform";
import { HEARTBEAT_SECONDS, JOBS_CHANNEL, openPool } from "./queue";
import { announceWorker, forgetWorker } from "./registry";

const UPKEEP_MS = 2000;

/** The database may be away for a while. Whatever failed is tried again at the next upkeep. */
function report(error: unknown): undefined {
  const cause = error instanceof Error ? (error.cause ?? error) : error;
  console.error(`Queue: ${messageOf(cause)}`);
}

/** Calls `chore` now and then, never twice at once, until the returned function is called. */
function repeat(chore: () => Promise<unknown>): () => Promise<unknown> {
  let underWay: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    underWay ??= chore()
      .catch(report)
      .finally(() => {
        underWay = undefined;
      });
  }, UPKEEP_MS);
  return async () => {
    clearInterval(timer);
    await underWay;
  };
}

/** Cells' time limits run out while a process is frozen, which must not cost a student marks. */
function watchForFreeze(onThaw: (reason: Error) => Promise<void>) {
  let last = performance.now();
  return repeat(async () => {
    const silence = performance.now() - last;
    last += silence;
    if (silence > HEARTBEAT_SECONDS * 1000) void onThaw(new Error("The worker was frozen."));
  });
}

/** Runs the jobs of some pools, `slots` notebooks at a time, until the returned function is called. */
export async function startWorker(
  slots: number,
  pools: string[] = [DEFAULT_POOL],
  machine?: Machine,
): Promise<() => Promise<void>> {
  const served = [...new Set(pools)];
  const queues = await Array.fromAsync(served, openPool);
  const next = deliveriesFrom(queues);
  let bell = Promise.withResolvers<void>();
  const wake = () => bell.resolve();
  const jobs = createDispatcher(slots, wake);
  const id = randomUUID();
  const announce = () =>
    announceWorker({ id, pools: served, slots, machine, jobIds: jobs.jobIds() });
  await announce();

  let isStopping = false;
  async function takeJobs(): Promise<void> {
    while (!isStopping) {
      bell = Promise.withResolvers();
      const delivery = jobs.hasRoom() ? await next().catch(report) : undefined;
      if (delivery) jobs.begin(delivery);
      else await bell.promise;
    }
  }
  const taking = takeJobs();
  const listening = db()
    .$client.listen(JOBS_CHANNEL, (name) => queues.includes(name) && wake(), wake)
    .catch(report);
  const chores = [
    watchForFreeze(jobs.abortAll),
    repeat(jobs.heartbeat),
    repeat(announce),
    repeat(recordAbandoned),
    // A retry falls due without a notification.
    repeat(() => promoteRetries(queues).finally(wake)),
    startSuggesting(report),
    startLmsJobs(report),
    repeat(queueHourlySyncs),
    // A command that starts a worker for itself must not publish, post or send anything.
    ...(machine ? [repeat(scheduleChore(report)), repeat(mailChore(report))] : []),
  ];

  return async () => {
    if (isStopping) return;
    isStopping = true;
    wake();
    await taking;
    await jobs.abortAll(new HandedBack());
    await Promise.all(chores.map((stop) => stop()));
    const unlisten = listening.then((listener) => listener?.unlisten());
    await Promise.all([forgetWorker(id), unlisten]).catch(report);
  };
}
