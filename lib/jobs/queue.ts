import { sql } from "drizzle-orm";
import { fromDrizzle, PgBoss } from "pg-boss";
import { z } from "zod";
import { databaseAddress, type Queryable, type Transaction } from "@/db/client";
import { only, slices } from "@/db/rows";
import { messageOf } from "@/lib/errors";
import { DEFAULT_POOL } from "@/lib/profiles/pools";

/** The default pool's queue. */
export const EXECUTION_QUEUE = "execution";
/** Receives the jobs that used up their retries, also those whose worker died each time. */
export const ABANDONED_QUEUE = "execution-abandoned";
/** Tells idle workers, with a queue's name, that it has a job. */
export const JOBS_CHANNEL = "markbook_jobs";
/** A job is handed on when its worker has been silent for this long. */
export const HEARTBEAT_SECONDS = 10;

const cpus = z.number().optional();

export const jobSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("run"), runId: z.uuid(), cpus }),
  z.object({
    kind: z.literal("validate"),
    versionId: z.uuid(),
    cellSeconds: z.number().optional(),
    cpus,
  }),
  z.object({ kind: z.literal("validate-proposal"), proposalId: z.uuid(), cpus }),
  z.object({ kind: z.literal("trial"), trialId: z.uuid(), proposalId: z.uuid(), cpus }),
  z.object({ kind: z.literal("check-release"), checkId: z.uuid(), cpus }),
  z.object({ kind: z.literal("check-work"), workCheckId: z.uuid(), cpus }),
]);
export type Job = z.output<typeof jobSchema>;

const BAND = 500_000_000;

/**
 * Somebody is watching a validation or a single rerun, and nobody is waiting for the demo. Each
 * of these is the top of a band of priorities, in which courses take turns.
 */
export const PRIORITY = {
  background: -BAND,
  batch: 0,
  single: BAND,
  validation: 2 * BAND,
  retry: 3 * BAND,
} as const;

/** Whose jobs these are, and which workers may take them. */
export type Line = { pool: string; courseId: string };

export const queueOf = (pool: string): string =>
  pool === DEFAULT_POOL ? EXECUTION_QUEUE : `${EXECUTION_QUEUE}/${pool}`;

export const poolOf = (name: string): string =>
  name.slice(EXECUTION_QUEUE.length + 1) || DEFAULT_POOL;

async function ensureQueue(boss: PgBoss, name: string): Promise<void> {
  if (await boss.getQueue(name)) return;
  await boss.createQueue(ABANDONED_QUEUE);
  await boss.createQueue(name, {
    heartbeatSeconds: HEARTBEAT_SECONDS,
    expireInSeconds: 23 * 3600,
    retryLimit: 2,
    retryDelay: 2,
    deadLetter: ABANDONED_QUEUE,
  });
}

async function startBoss(): Promise<PgBoss> {
  const boss = new PgBoss({
    ...databaseAddress(),
    max: 4,
    schedule: false,
    registerInstance: false,
    // With the heartbeat, these hand a dead worker's job on within about 15 s.
    superviseIntervalSeconds: 2,
    monitorIntervalSeconds: 2,
  });
  boss.on("error", (error) => console.error(`Queue: ${messageOf(error)}`));
  await boss.start();
  await ensureQueue(boss, EXECUTION_QUEUE);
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

/** Makes sure that a pool has a queue, and gives its name. */
export async function openPool(pool: string): Promise<string> {
  const boss = await queue();
  if (pool !== DEFAULT_POOL) await ensureQueue(boss, queueOf(pool));
  return queueOf(pool);
}

/**
 * Start-time fair queueing. A course's jobs count down from the priority that is being served, or
 * from its own last job, so they interleave with other courses' and a fetch is one index probe.
 */
async function takeTurn(tx: Transaction, name: string, top: number, courseId: string) {
  const inBand = sql`from pgboss.job where name = ${name} and state < 'active' and not blocked
    and priority <= ${top} and priority > ${top - BAND}`;
  const { first } = only(
    await tx.execute<{ first: number | null }>(sql`
      select pg_notify(${JOBS_CHANNEL}, ${name}), least(
        (select max(priority) ${inBand} and state = 'created'),
        (select min(priority) - 1 ${inBand} and group_id = ${courseId})
      ) as first`),
  );
  return first ?? top;
}

/** pg-boss would drop a job after a fortnight without a worker, and its run would wait for ever. */
const retentionSeconds = 50 * 365 * 24 * 3600;

const LARGE_BATCH = 500;

/** The jobs exist if and only if the transaction commits. */
export async function enqueue(
  tx: Transaction,
  jobs: Job[],
  priority: number,
  { pool, courseId }: Line = { pool: DEFAULT_POOL, courseId: "none" },
): Promise<void> {
  if (jobs.length === 0) return;
  const [boss, name] = [await queue(), await openPool(pool)];
  const first = await takeTurn(tx, name, priority, courseId);
  const common = { group: { id: courseId }, retentionSeconds };
  const rows = jobs.map((data, turn) => ({ ...common, data, priority: first - turn }));
  for (const slice of slices(rows)) await boss.insert(name, slice, { db: fromDrizzle(tx, sql) });
  // Until autovacuum next looks, Postgres may take the queue for empty and read it all at each fetch.
  if (jobs.length >= LARGE_BATCH) {
    await tx.execute(sql`analyze (skip_locked) pgboss.job_common (name, state, blocked)`);
  }
}

/** Moves a run that is waiting with a lower priority up to this one. */
export async function promoteRun(tx: Transaction, runId: string, priority: number, line: Line) {
  const name = await openPool(line.pool);
  const first = await takeTurn(tx, name, priority, line.courseId);
  await tx.execute(sql`
    update pgboss.job set priority = ${first}, group_id = ${line.courseId}
    where name = ${name} and state < 'active' and priority <= ${priority - BAND}
      and data->>'runId' = ${runId}`);
}

/** Left to wait, the jobs of cancelled runs would use up their course's turns. */
export async function dropWaitingRuns(from: Queryable, runIds: string[]): Promise<void> {
  if (runIds.length === 0) return;
  await from.execute(sql`
    delete from pgboss.job where state < 'active'
      and data->>'runId' in (select json_array_elements_text(${JSON.stringify(runIds)}::json))`);
}

/** A worker that has one of these in hand gives it up at its next heartbeat. */
async function dropJobs(
  from: Queryable,
  key: `${"version" | "proposal" | "workCheck"}Id`,
  ids: string[],
) {
  await queue();
  await from.execute(
    sql`delete from pgboss.job where state <= 'active' and data->>${key} in ${ids}`,
  );
}

export const dropValidations = (from: Queryable, versionId: string): Promise<void> =>
  dropJobs(from, "versionId", [versionId]);

/** Its validation and its trials. */
export const dropProposalJobs = (from: Queryable, proposalId: string): Promise<void> =>
  dropJobs(from, "proposalId", [proposalId]);

export const dropCheckJobs = (from: Queryable, workCheckIds: string[]): Promise<void> =>
  dropJobs(from, "workCheckId", workCheckIds);
