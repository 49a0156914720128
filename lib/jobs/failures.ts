import { and, eq, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { runs, versions } from "@/db/schema";
import { stillActive } from "@/lib/grading/runs";
import { storable } from "@/lib/text/words";
import { type Delivery, isHeld } from "./deliveries";
import { ABANDONED_QUEUE, type Job, jobSchema, queue } from "./queue";

/** The job will be tried again. The reason is kept in case that fails too. */
export async function recordSetback(
  job: Job,
  reason: string | null,
  delivery?: Delivery,
): Promise<void> {
  if (job.kind !== "run") return;
  await db()
    .update(runs)
    .set({ state: "queued", failure: reason && storable(reason) })
    .where(and(stillActive(job.runId), isHeld(delivery)));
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
  if (job.kind === "validate") {
    await db()
      .update(versions)
      .set({ validationFailure: told ?? unexplained })
      .where(and(eq(versions.id, job.versionId), isNull(versions.validatedAt), isHeld(delivery)));
    return;
  }
  const failure = told ?? sql`coalesce(${runs.failure}, ${unexplained})`;
  await db()
    .update(runs)
    .set({ state: "failed", fault, failure, finishedAt: sql`now()` })
    .where(and(stillActive(job.runId), isHeld(delivery)));
}

/** Gives up the jobs whose last worker died. Each stays in its queue until that is recorded. */
export async function recordAbandoned(): Promise<void> {
  const boss = await queue();
  for (const abandoned of await boss.fetch(ABANDONED_QUEUE, { batchSize: 50 })) {
    await recordFailure(jobSchema.parse(abandoned.data), "system");
    await boss.complete(ABANDONED_QUEUE, abandoned);
  }
}
