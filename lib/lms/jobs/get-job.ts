import { and, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { lmsJobs } from "@/db/schema";
import { notFound, requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { liveWorkers } from "@/lib/jobs/registry";
import type { ReportOf } from "./handlers";
import type { LmsJobKind, LmsRequest, RequestOf } from "./requests";
import type { JobRow } from "./run-job";
import { shownReport } from "./shown-report";

/** A schedule posts each change as it is made, so whose it was would undo anonymous marking. */
function withoutPeople(request: LmsRequest): LmsRequest {
  if (request.kind !== "post") return request;
  const { enrolmentIds, despite, ...rest } = request;
  return rest;
}

export function summaryOf(job: Omit<JobRow, "report">) {
  const { id, request, state, progress, failure, who, createdAt, finishedAt } = job;
  const times = {
    createdAt: createdAt.toISOString(),
    finishedAt: finishedAt?.toISOString() ?? null,
  };
  return { id, request: withoutPeople(request), state, progress, failure, who, ...times };
}

export type JobSummary = ReturnType<typeof summaryOf>;

/** Testing `kind` tells which report it has. */
export type LmsJob<Kind extends LmsJobKind = LmsJobKind> = {
  [K in Kind]: Omit<JobSummary, "request"> & {
    kind: K;
    request: RequestOf<K>;
    report: ReportOf<K> | null;
    hasNoWorker: boolean;
  };
}[Kind];

export const getJobInput = z.object({ courseId: z.uuid(), jobId: z.uuid().optional() });

/** Without an id, the course's latest, if it has any. */
export async function getLmsJob(
  actor: Actor,
  { courseId, jobId }: z.output<typeof getJobInput>,
): Promise<LmsJob | null> {
  await requireCourse(actor, courseId, "instructor");
  const [job] = await db()
    .select()
    .from(lmsJobs)
    .where(and(eq(lmsJobs.courseId, courseId), jobId ? eq(lmsJobs.id, jobId) : undefined))
    .orderBy(desc(lmsJobs.turn))
    .limit(1);
  if (!job && jobId) throw notFound("job");
  if (!job) return null;
  const hasNoWorker = !job.finishedAt && (await liveWorkers()).length === 0;
  const report = await shownReport(actor, job, jobId !== undefined);
  return { ...summaryOf(job), kind: job.request.kind, report, hasNoWorker } as LmsJob;
}
