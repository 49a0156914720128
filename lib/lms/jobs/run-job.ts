import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { courses, lmsJobs } from "@/db/schema";
import { requireCourse } from "@/lib/auth/access";
import { findActor, systemActor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { type Hold, isHeld } from "@/lib/jobs/deliveries";
import { notConnected, requireConnection } from "../connection/stored";
import { withLms } from "../connection/with-lms";
import type { LmsJobContext } from "./context";
import { HANDLERS } from "./handlers";
import { type LmsRequest, lmsRequestSchema } from "./requests";

const LOOK_MS = 1000;

export type JobRow = typeof lmsJobs.$inferSelect;

async function askerOf({ courseId, userId, who }: JobRow) {
  const course = only(await db().select().from(courses).where(eq(courses.id, courseId)));
  const actor = userId ? await findActor(userId) : systemActor(course.organisationId, who);
  const refusal = new UserError(`${who} is no longer an instructor of this course.`);
  if (!actor) throw refusal;
  await requireCourse(actor, courseId, "instructor").catch((error) => {
    throw error instanceof UserError ? refusal : error;
  });
  return { course, actor };
}

/** Runs the job's handler, and saves its report. A job that is stopped meanwhile is aborted. */
export async function runJob(job: JobRow, hold: Hold, stopping: AbortSignal): Promise<void> {
  const connection = await requireConnection(db(), job.courseId);
  if (connection.id !== job.connectionId) throw notConnected();
  const asker = await askerOf(job);
  const request = lmsRequestSchema.parse(job.request);
  const handle = HANDLERS[request.kind] as (
    context: LmsJobContext<unknown>,
    request: LmsRequest,
  ) => Promise<unknown>;

  const isIt = eq(lmsJobs.id, job.id);
  const stopped = new AbortController();
  const signal = AbortSignal.any([stopping, stopped.signal]);
  const look = async () => {
    const running = await db().$count(lmsJobs, and(isIt, eq(lmsJobs.state, "running")));
    if (running === 0) stopped.abort();
  };
  // The heartbeat reports a database that is away.
  const watch = setInterval(() => look().catch(() => {}), LOOK_MS);

  const work: Parameters<typeof withLms<void>>[1] = async (lms, hide) => {
    const asJson = (value: unknown) => {
      const text = JSON.stringify(value, (_, item) =>
        typeof item === "string" ? hide(item) : item,
      );
      return value === undefined ? undefined : sql`${text}::text::jsonb`;
    };
    const store = async (progress: unknown, report: unknown) => {
      const [row] = await db()
        .update(lmsJobs)
        .set({ progress: asJson(progress) ?? null, report: asJson(report) })
        .where(and(isIt, isHeld(hold)))
        .returning({ state: lmsJobs.state });
      if (row?.state !== "running") stopped.abort();
      signal.throwIfAborted();
    };
    const context = { ...asker, lms, connection, signal, earlier: job.report, save: store };
    await store(undefined, await handle(context, request));
  };
  await withLms(connection, work, signal).finally(() => clearInterval(watch));
}
