import { and, desc, eq, ne } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { only, slices } from "@/db/rows";
import { attempts, markChanges, runs, submissions } from "@/db/schema";
import { describeProblem, isBlocking } from "@/lib/dialects/problems";
import { AssignmentFault } from "@/lib/execution/types";
import { isActive, type Run } from "@/lib/grading/runs";
import { storableJson } from "@/lib/text/words";
import { grade } from "./grade";
import { validateVersion } from "./validate-version";

type Graded = Awaited<ReturnType<typeof grade>>;

const stillActive = (runId: string) => and(eq(runs.id, runId), isActive);

async function logChangedScores(tx: Transaction, run: Run, scores: Graded["scores"]) {
  const { submissionId } = run;
  const [before] = await tx
    .select({ scores: runs.scores })
    .from(runs)
    .where(
      and(eq(runs.submissionId, submissionId), eq(runs.state, "finished"), ne(runs.id, run.id)),
    )
    .orderBy(desc(runs.sequence))
    .limit(1);
  const changes = Object.entries(scores)
    .map(([questionId, { points }]) => {
      const previousPoints = before?.scores?.[questionId]?.points ?? null;
      return { submissionId, questionId, runId: run.id, previousPoints, points };
    })
    .filter(({ previousPoints, points }) => previousPoints !== points);
  for (const slice of slices(changes)) await tx.insert(markChanges).values(slice);
}

/** Only the first worker to finish a run that is still wanted stores a result. */
function finish(run: Run, graded: Graded): Promise<void> {
  return db().transaction(async (tx) => {
    const finished = await tx
      .update(runs)
      .set({ ...storableJson(graded), state: "finished", failure: null, finishedAt: new Date() })
      .where(stillActive(run.id))
      .returning({ id: runs.id });
    if (finished.length > 0) await logChangedScores(tx, run, graded.scores);
  });
}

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

async function gradeRun(run: Run, interrupted: AbortSignal, cancelled: AbortSignal) {
  const version = await validateVersion(run.versionId, interrupted, run.limits.cellSeconds);
  const blocking = version?.problems.find(isBlocking);
  if (!version || blocking) throw new AssignmentFault(blocking && describeProblem(blocking));
  const { files } = only(
    await db().select().from(submissions).where(eq(submissions.id, run.submissionId)),
  );
  const foreign = and(eq(attempts.submissionId, run.submissionId), ne(attempts.origin, "demo"));
  return grade(version, files, {
    limits: run.limits,
    allOrNothing: run.allOrNothing,
    trusted: version.origin === "demo" && (await db().$count(attempts, foreign)) === 0,
    signal: AbortSignal.any([interrupted, cancelled]),
  });
}

/** Safe to call again for the same run. Throws when the failure is not the student's. */
export async function runSubmission(runId: string, interrupted: AbortSignal): Promise<void> {
  const [run] = await db()
    .update(runs)
    .set({ state: "running", startedAt: new Date() })
    .where(stillActive(runId))
    .returning();
  if (!run) return;
  const cancel = watchForCancel(runId);
  try {
    const graded = await gradeRun(run, interrupted, cancel.signal);
    // A kernel that died with our own shutdown must not count as the student's crash.
    interrupted.throwIfAborted();
    await finish(run, graded);
  } catch (error) {
    if (!cancel.signal.aborted) throw error;
  } finally {
    cancel.stop();
  }
}
