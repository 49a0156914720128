import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { JOBS_CHANNEL, type Job, jobSchema, PRIORITY, queue } from "./queue";

/** One worker's turn at a job. A later turn at the same job has a higher `retryCount`. */
export type Delivery = {
  id: string;
  name: string;
  retryCount: number;
  isLastTry: boolean;
  job: Job;
};

/** All that holding a job takes, whichever queue it is from. */
export type Hold = Pick<Delivery, "id" | "name" | "retryCount">;

/** After this many jobs that went ahead, a batch gets one, so that reruns cannot starve it. */
const MOST_AHEAD = 9;

/** Gives a function that takes the next job, from each of the queues in turn. */
export function deliveriesFrom(names: string[]): () => Promise<Delivery | undefined> {
  const queues = names.map((name) => ({ name, wentAhead: 0 }));

  async function takeFrom(from: (typeof queues)[number]): Promise<Delivery | undefined> {
    const boss = await queue();
    const fetch = async (maxPriority?: number) =>
      (await boss.fetch(from.name, { includeMetadata: true, maxPriority }))[0];
    const overdue = from.wentAhead >= MOST_AHEAD ? await fetch(PRIORITY.batch) : undefined;
    const taken = overdue ?? (await fetch());
    from.wentAhead =
      taken && taken.priority > PRIORITY.batch ? (from.wentAhead % MOST_AHEAD) + 1 : 0;
    if (!taken) return undefined;
    const { id, name, retryCount, retryLimit, data } = taken;
    return {
      id,
      name,
      retryCount,
      isLastTry: retryCount >= retryLimit,
      job: jobSchema.parse(data),
    };
  }

  return async () => {
    for (const from of [...queues]) {
      queues.push(...queues.splice(0, 1));
      const delivery = await takeFrom(from);
      if (delivery) return delivery;
    }
    return undefined;
  };
}

const isThis = ({ name, id, retryCount }: Hold): SQL =>
  sql`name = ${name} and id = ${id} and state = 'active' and retry_count = ${retryCount}`;

/**
 * A condition for any write about a job: it has not been handed on. It goes in the same statement
 * as the write, as a worker that froze in a transaction would keep its locks.
 */
export const isHeld = (delivery?: Hold): SQL | undefined =>
  delivery && sql`exists (select from pgboss.job where ${isThis(delivery)} for update)`;

/** A statement that ends the job, and gives a row if it was still this worker's to end. */
export const completion = (delivery: Hold): SQL =>
  sql`delete from pgboss.job where ${isThis(delivery)} returning id`;

export async function complete(delivery: Hold): Promise<void> {
  await db().execute(completion(delivery));
}

export async function retryLater(delivery: Hold): Promise<void> {
  await (await queue()).fail(delivery.name, delivery);
}

/** The job keeps its place and its retries. */
export async function handBack(delivery: Hold): Promise<void> {
  await db().execute(sql`
    update pgboss.job set state = 'created', started_on = null, heartbeat_on = null
    where ${isThis(delivery)} returning pg_notify(${JOBS_CHANNEL}, name)`);
}

/** The heartbeat. False if the job is no longer this worker's. */
export async function keepHold(delivery: Hold): Promise<boolean> {
  const kept = await db().execute(
    sql`update pgboss.job set heartbeat_on = now() where ${isThis(delivery)} returning id`,
  );
  return kept.length > 0;
}

/** A job whose worker died has waited for its turn once already. */
export async function promoteRetries(names: string[]): Promise<void> {
  await db().execute(sql`
    update pgboss.job set priority = ${PRIORITY.retry}
    where name in ${names} and state = 'retry' and priority < ${PRIORITY.retry}`);
}
