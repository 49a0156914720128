import { createHash } from "node:crypto";
import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { releaseChecks } from "@/db/schema";
import { type Assignment, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { describeProblem, isBlocking } from "@/lib/dialects/problems";
import { UserError } from "@/lib/errors";
import { enqueue, PRIORITY } from "@/lib/jobs/queue";
import { liveWorkers } from "@/lib/jobs/registry";
import { type Placement, placementOf, refuseWithdrawn, termsOf } from "@/lib/profiles/placement";
import { noWorkerMessage } from "@/lib/profiles/pools";
import { digestOf } from "@/lib/storage/files";
import { loadWorkingSource, lockAssignment, type WorkingSource } from "@/lib/versions/proposals";

/** All that the result depends on, so it outlives a proposal's applying and returns with a roll-back. */
function subjectOf({ files, reading }: WorkingSource, { assignment, profile }: Placement): string {
  const { cellSeconds, notebookSeconds, memoryMb, allOrNothing } = assignment;
  const dialects = Object.entries(reading.dialects ?? {}).sort();
  const settings = [termsOf(profile), cellSeconds, notebookSeconds, memoryMb, allOrNothing];
  const facts = JSON.stringify([digestOf(files), dialects, settings]);
  return createHash("sha256").update(facts).digest("hex");
}

const isOf = (assignmentId: string, subject: string) =>
  and(eq(releaseChecks.assignmentId, assignmentId), eq(releaseChecks.subject, subject));

export const activeCheck = (id: string) =>
  and(eq(releaseChecks.id, id), inArray(releaseChecks.state, ["queued", "running"]));

export type ReleaseCheck = NonNullable<Awaited<ReturnType<typeof loadReleaseCheck>>>;

/** Null until somebody has asked for this source's release to be run. */
export async function loadReleaseCheck(assignment: Assignment, working: WorkingSource) {
  const placement = await placementOf(db(), assignment.id);
  const [check] = await db()
    .select()
    .from(releaseChecks)
    .where(isOf(assignment.id, subjectOf(working, placement)));
  if (!check) return null;
  const { state, progress, surprises, fault, failure } = check;
  const isUnserved =
    state === "queued" &&
    !(await liveWorkers()).some(({ pools }) => pools.includes(placement.pool));
  const noWorker = isUnserved ? noWorkerMessage(placement.pool) : null;
  return { state, progress, surprises, fault, failure, noWorker };
}

/** Queues a run of the working source's release, unless one is under way. */
export async function checkRelease(actor: Actor, assignmentId: string): Promise<void> {
  await requireAssignment(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const assignment = await lockAssignment(tx, assignmentId);
    const placement = await placementOf(tx, assignmentId);
    refuseWithdrawn(placement);
    const working = await loadWorkingSource(tx, assignment);
    const error = working.problems.find(isBlocking);
    if (error) throw new UserError(`The source must be fixed first. ${describeProblem(error)}`);
    const subject = subjectOf(working, placement);
    const isOver = inArray(releaseChecks.state, ["finished", "failed"]);
    await tx.delete(releaseChecks).where(and(isOf(assignmentId, subject), isOver));
    const { files, reading } = working;
    const [check] = await tx
      .insert(releaseChecks)
      .values({ assignmentId, subject, files, reading, sourceId: working.token })
      .onConflictDoNothing()
      .returning();
    if (!check) return;
    const job = {
      kind: "check-release" as const,
      checkId: check.id,
      cpus: placement.profile?.cpus,
    };
    const line = { pool: placement.pool, courseId: assignment.courseId };
    await enqueue(tx, [job], PRIORITY.single, line);
  });
}
