import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { runs } from "@/db/schema";
import { loadVeil } from "@/lib/anonymity/load-veil";
import { validateInPlace } from "@/lib/assignments/queue-validation";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAdmin, requireAssignment, requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { checkStandsFailed } from "@/lib/checks/failed-checks";
import { restartChecks } from "@/lib/checks/queue-checks";
import { isBlocking } from "@/lib/dialects/problems";
import { countsNow, queueRuns } from "@/lib/grading/runs";
import { placementOf, refuseWithdrawn } from "@/lib/profiles/placement";
import { retryProposal } from "@/lib/versions/manage-proposal";
import { STOPPED } from "@/lib/versions/trials";

/** A run that failed and has not been tried since, of work that counts. */
const standsFailed = sql`runs.state = 'failed' and ${countsNow} and not exists (
  select from runs later
  where later.submission_id = runs.submission_id and later.state <> 'cancelled'
    and later.sequence > runs.sequence)`;

/** The same of proposals, each under the version that it would follow. Stopping is no failure. */
const proposalFailures = sql`
  select base_version_id as version_id, proposals.id as proposal_id, fault, failure as cause,
    count(*)::int as submissions, max(finished_at) as failed_at, min(submission_id::text) as sample
  from trials as runs join proposals on proposals.id = proposal_id
  where state = 'failed' and ${countsNow} group by proposals.id, fault, failure
  union all
  select base_version_id, id, 'system', validation_failure, null, null, null
  from proposals where validation_failure <> ${STOPPED}`;

/** The cause may name a file, and a check has no alias to put in its place. */
const UNTOLD = "The cause is withheld while marking is anonymous. The worker's log has it.";

type Failure = {
  courseId: string;
  course: string;
  assignmentId: string;
  assignment: string;
  /** It was the preview of a proposed version that failed. */
  isProposed: boolean;
  /** It was students' own checks that failed, and `submissions` counts those. */
  isCheck: boolean;
  fault: "assignment" | "system";
  cause: string;
  /** How many failed for this cause. Null where it was the source that could not be run. */
  submissions: number | null;
  secondsAgo: number | null;
};

/** Set for anonymous work: one of the submissions, all of which have the very same cause. */
type Sample = { anonymousId: string | null };

async function veiled(actor: Actor, { anonymousId, ...failure }: Failure & Sample) {
  if (!anonymousId) return failure;
  const { assignment } = await requireSubmission(actor, anonymousId, "marker");
  const veil = await loadVeil(actor, await withCurrentVersion(db(), assignment), anonymousId);
  const told = veil.failure({ fault: failure.fault, message: failure.cause });
  return { ...failure, cause: told?.message ?? "" };
}

/** What is still failed in current versions and their proposals, by assignment and cause, newest first. */
export async function recentFailures(actor: Actor): Promise<Failure[]> {
  const rows = await db().execute<Failure & Sample>(sql`
    select courses.id as "courseId", courses.code as course, assignments.id as "assignmentId",
      assignments.name as assignment, fault, submissions,
      case when is_check and assignments.anonymous and fault = 'system' then ${UNTOLD} else cause end as cause,
      proposal_id is not null as "isProposed", is_check as "isCheck",
      case when assignments.anonymous then sample end as "anonymousId",
      extract(epoch from now() - failed_at)::int as "secondsAgo"
    from (
      select *, false as is_check from (
        select version_id, null::uuid as proposal_id, fault, failure as cause,
          count(*)::int as submissions, max(finished_at) as failed_at, min(submission_id::text) as sample
        from runs where ${standsFailed} group by version_id, fault, failure
        union all
        select id, null, 'system', validation_failure, null, null, null
        from versions where validation_failure is not null
        union all ${proposalFailures}
      ) as of_grading
      union all
      select version_id, null, fault, failure, count(*)::int, max(finished_at), null, true
      from work_checks where ${checkStandsFailed} group by version_id, fault, failure
    ) as failed
    join versions on versions.id = version_id
    join assignments on assignments.id = versions.assignment_id
    join courses on courses.id = assignments.course_id
    where courses.organisation_id = ${actor.organisationId} and versions.number = (
      select max(number) from versions where assignment_id = assignments.id)
    order by failed_at desc, courses.code, assignments.name
    limit 30`);
  const failures = await Promise.all(rows.map((row) => veiled(actor, row)));
  // Causes that differed only in a name are one cause now.
  const keyOf = ({ assignmentId, isProposed, isCheck, submissions, fault, cause }: Failure) =>
    [assignmentId, isProposed, isCheck, submissions === null, fault, cause].join();
  const merged = new Map<string, Failure>();
  for (const failure of failures) {
    const first = merged.get(keyOf(failure));
    if (first?.submissions) first.submissions += failure.submissions ?? 0;
    else merged.set(keyOf(failure), failure);
  }
  return [...merged.values()];
}

/** Queues again what failed in an assignment, and nothing else. */
export async function retryFailures(actor: Actor, assignmentId: string): Promise<void> {
  requireAdmin(actor);
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  refuseWithdrawn(await placementOf(db(), assignmentId));
  const [proposal] = await db().transaction(async (tx) => {
    const current = await withCurrentVersion(tx, assignment);
    const { version } = current;
    if (version.validationFailure || version.problems.some(isBlocking)) {
      await validateInPlace(tx, version);
    }
    const failed = await tx
      .select({ id: runs.submissionId })
      .from(runs)
      .where(and(eq(runs.versionId, version.id), standsFailed));
    await queueRuns(
      tx,
      current,
      failed.map(({ id }) => id),
    );
    await restartChecks(tx, assignmentId, checkStandsFailed);
    return tx.execute<{ proposalId: string }>(sql`
      select proposal_id as "proposalId" from (${proposalFailures}) as failed
      where version_id = ${version.id}`);
  });
  if (proposal) await retryProposal(actor, { assignmentId, ...proposal });
}
