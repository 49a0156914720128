import { and, eq, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { runs, versions } from "@/db/schema";
import { isActive } from "@/lib/grading/runs";
import { storable } from "@/lib/text/words";
import type { Job } from "./queue";

/** The job will be tried again. The reason is kept in case that fails too. */
export async function recordSetback(job: Job, reason: string | null): Promise<void> {
  if (job.kind !== "run") return;
  await db()
    .update(runs)
    .set({ state: "queued", failure: reason && storable(reason) })
    .where(and(eq(runs.id, job.runId), isActive));
}

/** The job is given up. Nobody gets a mark from it, least of all a zero. */
export async function recordFailure(
  job: Job,
  fault: "assignment" | "system",
  reason?: string,
): Promise<void> {
  const told = reason ? storable(reason) : null;
  const unexplained = "The worker stopped before it had finished.";
  if (job.kind === "validate") {
    await db()
      .update(versions)
      .set({ validationFailure: told ?? unexplained })
      .where(and(eq(versions.id, job.versionId), isNull(versions.validatedAt)));
    return;
  }
  const failure = told ?? sql`coalesce(${runs.failure}, ${unexplained})`;
  await db()
    .update(runs)
    .set({ state: "failed", fault, failure, finishedAt: new Date() })
    .where(and(eq(runs.id, job.runId), isActive));
}
