import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { requireAdmin } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { noWorkerMessage } from "@/lib/profiles/pools";
import { ABANDONED_QUEUE, poolOf, queue } from "./queue";
import { recentFailures } from "./recent-failures";
import { liveWorkers } from "./registry";

const unfinishedJobs = (organisationId: string) => sql`
  pgboss.job
  left join runs on runs.id = (job.data->>'runId')::uuid
  left join versions on versions.id = coalesce(runs.version_id, (job.data->>'versionId')::uuid)
  left join proposals on proposals.id = (job.data->>'proposalId')::uuid
  left join release_checks checks on checks.id = (job.data->>'checkId')::uuid
  left join work_checks on work_checks.id = (job.data->>'workCheckId')::uuid
  join assignments on assignments.id = coalesce(
    versions.assignment_id, proposals.assignment_id, checks.assignment_id, work_checks.assignment_id)
  join courses on courses.id = assignments.course_id
  where job.state <= 'active' and job.name <> ${ABANDONED_QUEUE}
    and courses.organisation_id = ${organisationId}`;

type Depth = {
  name: string;
  courseId: string;
  course: string;
  waiting: number;
  running: number;
  /** Null when nothing is waiting. */
  oldestSeconds: number | null;
};

const queueDepths = (organisationId: string) =>
  db().execute<Depth>(sql`
    select job.name, courses.id as "courseId", courses.code as course,
      count(*) filter (where job.state < 'active')::int as waiting,
      count(*) filter (where job.state = 'active')::int as running,
      extract(epoch from now() - min(job.created_on) filter (where job.state < 'active'))::int
        as "oldestSeconds"
    from ${unfinishedJobs(organisationId)}
    group by job.name, courses.id
    order by job.name, courses.code`);

type Running = {
  id: string;
  course: string;
  assignment: string;
  isSource: boolean;
  isCheck: boolean;
};

const runningJobs = (organisationId: string) =>
  db().execute<Running>(sql`
    select job.id, courses.code as course, assignments.name as assignment,
      job.data->>'kind' in ('validate', 'validate-proposal', 'check-release') as "isSource",
      job.data->>'kind' = 'check-work' as "isCheck"
    from ${unfinishedJobs(organisationId)} and job.state = 'active'
    order by courses.code, assignments.name`);

export type QueueStatus = Awaited<ReturnType<typeof getQueueStatus>>;

/** The live workers, what is waiting for them, and what has failed. */
export async function getQueueStatus(actor: Actor) {
  requireAdmin(actor);
  const { organisationId } = actor;
  // The queue's tables are made when it is first started.
  await queue();
  const [workers, depths, running, failures] = await Promise.all([
    liveWorkers(),
    queueDepths(organisationId),
    runningJobs(organisationId),
    recentFailures(actor),
  ]);
  const queues = depths.map(({ name, ...depth }) => ({ pool: poolOf(name), ...depth }));
  const served = new Set(workers.flatMap(({ pools }) => pools));
  const unserved = new Set(queues.map(({ pool }) => pool)).difference(served);
  return {
    workers: workers.map(({ jobIds, ...worker }) => ({
      ...worker,
      running: running.filter(({ id }) => jobIds.includes(id)),
    })),
    queues,
    noWorker: [...unserved].map(noWorkerMessage),
    failures,
  };
}
