import { setTimeout as sleep } from "node:timers/promises";
import type { PgBoss, Queue } from "pg-boss";
import { db } from "@/db/client";
import { type Hold, handBack, keepHold, retryLater } from "./deliveries";
import { HEARTBEAT_SECONDS, JOBS_CHANNEL, queue } from "./queue";

const UPKEEP_MS = 2000;

export type Report = (error: unknown) => undefined;
export type SideJob = Hold & { data: unknown };

/** A queue of jobs that wait on another server, and so take none of the notebooks' slots. */
export type SideQueue = {
  name: string;
  open: () => Promise<PgBoss>;
  atOnce: number;
  /** It ends the job itself. If it throws, the job is delivered again. */
  perform: (job: SideJob, signal: AbortSignal) => Promise<void>;
};

type Retries = Pick<Queue, "retryDelay" | "retryBackoff" | "retryDelayMax">;

export async function openSideQueue(name: string, retries: Retries): Promise<PgBoss> {
  const boss = await queue();
  if (await boss.getQueue(name)) return boss;
  // pg-boss never drops a job or gives it up, which would leave its row waiting. A worker does.
  await boss.createQueue(name, {
    heartbeatSeconds: HEARTBEAT_SECONDS,
    expireInSeconds: 23 * 3600,
    retentionSeconds: 50 * 365 * 24 * 3600,
    retryLimit: 1_000_000,
    ...retries,
  });
  return boss;
}

async function hold(job: SideJob, { perform }: SideQueue, stopping: AbortSignal, report: Report) {
  const lost = new AbortController();
  const beat = () => keepHold(job).then((isHeld) => isHeld || lost.abort(), report);
  const heart = setInterval(beat, UPKEEP_MS);
  const signal = AbortSignal.any([stopping, lost.signal]);
  try {
    await perform(job, signal);
  } catch (error) {
    if (!signal.aborted) report(error);
    await (signal.aborted ? handBack(job) : retryLater(job)).catch(report);
  } finally {
    clearInterval(heart);
  }
}

async function serve(side: SideQueue, stopping: AbortSignal, report: Report) {
  const inHand = new Set<Promise<void>>();
  let bell = new AbortController();
  const wake = () => bell.abort();
  stopping.addEventListener("abort", wake);
  const listener = await db()
    .$client.listen(JOBS_CHANNEL, (name) => name === side.name && wake())
    .catch(report);
  const take = async () =>
    (await (await side.open()).fetch(side.name, { includeMetadata: true }))[0];

  while (!stopping.aborted) {
    bell = new AbortController();
    const job = inHand.size < side.atOnce ? await take().catch(report) : undefined;
    if (!job) {
      await sleep(UPKEEP_MS, undefined, { signal: bell.signal }).catch(() => {});
      continue;
    }
    const done = hold(job, side, stopping, report).then(() => {
      inHand.delete(done);
      wake();
    });
    inHand.add(done);
  }
  await Promise.all([...inHand, listener?.unlisten()]);
}

/** Serves it until the returned function is called, which hands back the jobs in hand. */
export function startSideQueue(
  side: SideQueue | Promise<SideQueue>,
  report: Report,
): () => Promise<void> {
  const stopping = new AbortController();
  const serving = Promise.resolve(side)
    .then((ready) => serve(ready, stopping.signal, report))
    .catch(report);
  return async () => {
    stopping.abort();
    await serving;
  };
}
