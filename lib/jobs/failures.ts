import { and, eq, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { proposals, releaseChecks, runs, trials, versions, workChecks } from "@/db/schema";
import { activeWorkCheck } from "@/lib/checks/queue-checks";
import { stillActive } from "@/lib/grading/runs";
import { activeCheck } from "@/lib/release-run/checks";
import { storable } from "@/lib/text/words";
import { activeTrial } from "@/lib/versions/trials";
import { type Delivery, isHeld } from "./deliveries";
import { ABANDONED_QUEUE, type Job, jobSchema, queue } from "./queue";

/** The row that a job is to fill in, while it is still wanted. */
function runOf(job: Exclude<Job, { kind: "validate" | "validate-proposal" }>) {
  if (job.kind === "run") return { table: runs, isWanted: stillActive(job.runId) };
  if (job.kind === "trial") return { table: trials, isWanted: activeTrial(job.trialId) };
  if (job.kind === "check-work")
    return { table: workChecks, isWanted: activeWorkCheck(job.workCheckId) };
  return { table: releaseChecks, isWanted: activeCheck(job.checkId) };
}

/** The job will be tried again. The reason is kept in case that fails too. */
export async function recordSetback(
  job: Job,
  reason: string | null,
  delivery?: Delivery,
): Promise<void> {
  if (job.kind === "validate" || job.kind === "validate-proposal") return;
  const { table, isWanted } = runOf(job);
  await db()
    .update(table)
    .set({ state: "queued", failure: reason && storable(reason) })
    .where(and(isWanted, isHeld(delivery)));
}

/** The job is given up. Nobody gets a mark from it, least of all a zero. */
export async function recordFailure(
  job: Job,
  fault: "assignment" | "system",
  reason?: string,
  delivery?: Delivery,
): Promise<void> {
  const told = reason ? storable(reason) : null;
  const unexplained = "The worker stopped before it had finished.";
  if (job.kind === "validate" || job.kind === "validate-proposal") {
    const [table, id] =
      job.kind === "validate" ? [versions, job.versionId] : [proposals, job.proposalId];
    await db()
      .update(table)
      .set({ validationFailure: told ?? unexplained })
      .where(and(eq(table.id, id), isNull(table.validatedAt), isHeld(delivery)));
    return;
  }
  const { table, isWanted } = runOf(job);
  const failure = told ?? sql`coalesce(${table.failure}, ${unexplained})`;
  await db()
    .update(table)
    .set({ state: "failed", fault, failure, finishedAt: sql`now()` })
    .where(and(isWanted, isHeld(delivery)));
}

/** Gives up the jobs whose last worker died. Each stays in its queue until that is recorded. */
export async function recordAbandoned(): Promise<void> {
  const boss = await queue();
  for (const abandoned of await boss.fetch(ABANDONED_QUEUE, { batchSize: 50 })) {
    await recordFailure(jobSchema.parse(abandoned.data), "system");
    await boss.complete(ABANDONED_QUEUE, abandoned);
  }
}
