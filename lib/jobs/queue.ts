import { sql } from "drizzle-orm";
import { fromDrizzle, PgBoss } from "pg-boss";
import { z } from "zod";
import { databaseAddress, type Transaction } from "@/db/client";
import { slices } from "@/db/rows";
import { messageOf } from "@/lib/errors";

export const EXECUTION_QUEUE = "execution";
/** Receives the jobs that used up their retries, also those whose worker died each time. */
export const ABANDONED_QUEUE = "execution-abandoned";

export const jobSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("run"), runId: z.uuid() }),
  z.object({
    kind: z.literal("validate"),
    versionId: z.uuid(),
    cellSeconds: z.number().optional(),
  }),
]);
export type Job = z.output<typeof jobSchema>;

/** Somebody is watching a validation or a single rerun, and nobody is waiting for the demo. */
export const PRIORITY = { background: -1, batch: 0, single: 1, validation: 2 } as const;

async function startBoss(): Promise<PgBoss> {
  const boss = new PgBoss({
    ...databaseAddress(),
    max: 4,
    schedule: false,
    useListenNotify: true,
    // With the heartbeat below, these hand a dead worker's job on within about 15 s.
    superviseIntervalSeconds: 2,
    monitorIntervalSeconds: 2,
  });
  boss.on("error", (error) => console.error(`Queue: ${messageOf(error)}`));
  await boss.start();
  await boss.createQueue(ABANDONED_QUEUE, { notify: true });
  await boss.createQueue(EXECUTION_QUEUE, {
    notify: true,
    heartbeatSeconds: 10,
    expireInSeconds: 23 * 3600,
    retryLimit: 2,
    retryDelay: 2,
    deadLetter: ABANDONED_QUEUE,
  });
  return boss;
}

const shared = globalThis as { markbookQueue?: Promise<PgBoss> };

export function queue(): Promise<PgBoss> {
  shared.markbookQueue ??= startBoss().catch((error) => {
    shared.markbookQueue = undefined;
    throw error;
  });
  return shared.markbookQueue;
}

export async function closeQueue(): Promise<void> {
  const started = shared.markbookQueue;
  shared.markbookQueue = undefined;
  await (await started)?.stop({ timeout: 10_000 });
}

/** The jobs exist if and only if the transaction commits. */
export async function enqueue(tx: Transaction, jobs: Job[], priority: number): Promise<void> {
  const boss = await queue();
  for (const slice of slices(jobs)) {
    const rows = slice.map((data) => ({ data, priority }));
    await boss.insert(EXECUTION_QUEUE, rows, { db: fromDrizzle(tx, sql) });
  }
}
