import { and, eq, ne, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { attempts, runs, submissions, versions } from "@/db/schema";
import type { AnySource } from "@/lib/assignments/versions";
import { describeProblem, isBlocking } from "@/lib/dialects/problems";
import { AssignmentFault } from "@/lib/execution/types";
import { type Run, stillActive } from "@/lib/grading/runs";
import { conditionsOf } from "@/lib/profiles/environment";
import { placementOf } from "@/lib/profiles/placement";
import type { StoredFile } from "@/lib/storage/files";
import { complete, type Delivery, isHeld } from "./deliveries";
import { grade } from "./grade";
import { ownRepairs } from "./own-repairs";
import type { InSlot } from "./slots";
import { storeResult } from "./store-result";
import { isSettled, validateVersion } from "./validate-version";

/** What a worker gives a run. */
export type Turn = { delivery?: Delivery; inSlot?: InSlot };

/** Marks the run as running and reads all that it needs, in one statement. */
async function start(runId: string, delivery?: Delivery) {
  const { submissionId, limits, allOrNothing, environment } = runs;
  const [started] = await db()
    .update(runs)
    .set({ state: "running", startedAt: sql`now()` })
    .from(versions)
    .innerJoin(submissions, eq(submissions.assignmentId, versions.assignmentId))
    .where(
      and(
        stillActive(runId),
        eq(versions.id, runs.versionId),
        eq(submissions.id, submissionId),
        isHeld(delivery),
      ),
    )
    .returning({
      ...{ submissionId, limits, allOrNothing, environment },
      files: submissions.files,
      version: versions,
    });
  return started;
}

type Started = NonNullable<Awaited<ReturnType<typeof start>>>;

/** Cancelling changes only the row, so that it works from any process. */
function watchForCancel(runId: string) {
  const cancelled = new AbortController();
  const timer = setInterval(async () => {
    // If the database is away, the next look or the final write decides.
    const wanted = await db()
      .$count(runs, stillActive(runId))
      .then(Boolean, () => true);
    if (!wanted) cancelled.abort();
  }, 1000);
  return { signal: cancelled.signal, stop: () => clearInterval(timer) };
}

type Work = Pick<Run, "submissionId" | "limits" | "allOrNothing" | "environment"> & {
  files: StoredFile[];
};

/** Grades a run or a trial, unless its profile has been withdrawn or its source is broken. */
export async function gradeWork(
  source: AnySource,
  { submissionId, limits, allOrNothing, environment, files }: Work,
  signal: AbortSignal,
  inSlot?: InSlot,
) {
  const refusal = environment && (await placementOf(db(), source.assignmentId)).refusal;
  if (refusal) throw new AssignmentFault(refusal);
  const blocking = source.problems.find(isBlocking);
  if (blocking) throw new AssignmentFault(describeProblem(blocking));
  const foreign = and(eq(attempts.submissionId, submissionId), ne(attempts.origin, "demo"));
  const graded = await grade(source, files, {
    ...{ limits, allOrNothing, inSlot, signal, ...conditionsOf(environment) },
    trusted: source.origin === "demo" && (await db().$count(attempts, foreign)) === 0,
  });
  return { ...graded, repairs: await ownRepairs(source, files, graded.repairs) };
}

async function gradeRun(
  run: Started,
  interrupted: AbortSignal,
  cancelled: AbortSignal,
  { inSlot }: Turn,
) {
  const version = isSettled(run.version)
    ? run.version
    : await validateVersion(run.version.id, interrupted, run.limits.cellSeconds, inSlot);
  if (!version) throw new AssignmentFault();
  return gradeWork(version, run, AbortSignal.any([interrupted, cancelled]), inSlot);
}

/**
 * Runs a submission and ends its job. Safe to call again for the same run. Throws when the failure
 * is not the student's.
 */
export async function runSubmission(
  runId: string,
  interrupted: AbortSignal,
  turn: Turn = {},
): Promise<void> {
  const { delivery } = turn;
  const run = await start(runId, delivery);
  if (!run) return delivery && complete(delivery);
  const cancel = watchForCancel(runId);
  try {
    const graded = await gradeRun(run, interrupted, cancel.signal, turn);
    // A kernel that died with our own shutdown must not count as the student's crash.
    interrupted.throwIfAborted();
    await storeResult(runId, graded, delivery);
  } catch (error) {
    if (!cancel.signal.aborted) throw error;
    if (delivery) await complete(delivery);
  } finally {
    cancel.stop();
  }
}
