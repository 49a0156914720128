import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { lmsJobs } from "@/db/schema";
import { UserError } from "@/lib/errors";
import { LmsError } from "@/lib/integrations/lms/error";
import { completion, type Hold, isHeld, retryLater } from "@/lib/jobs/deliveries";
import { type Report, type SideJob, startSideQueue } from "@/lib/jobs/side-queue";
import { type Ending, isUnfinished, LMS_QUEUE, lockLine, openLmsQueue, startNext } from "./line";
import { runJob } from "./run-job";

const COURSES_AT_ONCE = 4;
/** The waits between them double from a second or two, so these span some minutes. */
export const MOST_TRIES = 9;
const MOST_TRIES_IF_OURS = 3;

const dataSchema = z.object({ jobId: z.uuid(), courseId: z.uuid() });

const failed = (failure: string): Ending => ({ state: "failed", failure });
const OURS = "The worker failed or stopped. Its log may say why.";

/** A job that was stopped keeps the ending that it was given. */
const end = (hold: Hold, { jobId, courseId }: z.output<typeof dataSchema>, ending: Ending) =>
  db().transaction(async (tx) => {
    await lockLine(tx, courseId);
    if ((await tx.execute(completion(hold))).length === 0) return;
    await tx
      .update(lmsJobs)
      .set({ ...ending, finishedAt: sql`now()` })
      .where(and(eq(lmsJobs.id, jobId), isUnfinished));
    await startNext(tx, courseId);
  });

export async function performLmsJob(delivery: SideJob, signal: AbortSignal, report: Report) {
  const data = dataSchema.parse(delivery.data);
  const tries = delivery.retryCount + 1;
  /** Gives nothing if the job has been stopped, or is another worker's. */
  const move = async (state: "queued" | "running", failure: string | null = null) => {
    const isOurs = and(eq(lmsJobs.id, data.jobId), isUnfinished, isHeld(delivery));
    return (await db().update(lmsJobs).set({ state, failure }).where(isOurs).returning())[0];
  };
  const job = await move("running");
  if (!job || tries > MOST_TRIES) return end(delivery, data, failed(OURS));
  try {
    await runJob(job, delivery, signal);
  } catch (error) {
    const isOurs = !(error instanceof UserError);
    const why = isOurs ? OURS : error.message;
    const isWanted = await move("queued", signal.aborted ? null : why);
    if (!isWanted) return end(delivery, data, failed(why));
    signal.throwIfAborted();
    if (isOurs) report(error);
    const isAway = error instanceof LmsError && error.fault === "unavailable";
    if (!isOurs && !isAway) return end(delivery, data, failed(why));
    if (tries < (isOurs ? MOST_TRIES_IF_OURS : MOST_TRIES)) return retryLater(delivery);
    return end(
      delivery,
      data,
      failed(`${why} It was tried ${tries} times, and is safe to run again.`),
    );
  }
  await end(delivery, data, { state: "done", failure: null });
}

/** Serves the LMS jobs until the returned function is called. */
export const startLmsJobs = (report: Report): (() => Promise<void>) =>
  startSideQueue(
    {
      name: LMS_QUEUE,
      open: openLmsQueue,
      atOnce: COURSES_AT_ONCE,
      perform: (job, signal) => performLmsJob(job, signal, report),
    },
    report,
  );
