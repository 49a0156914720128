import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { lmsJobs } from "@/db/schema";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { requireConnection } from "../connection/stored";
import { isUnfinished, lockLine, startNext, stopJobs } from "./line";
import {
  createRequestSchema,
  type LmsRequest,
  lmsRequestSchema,
  syncRequestSchema,
} from "./requests";
import { isRehearsal } from "./words";

/**
 * Gives the job's id, which is an unfinished one's if that has the same request. The caller checks
 * access. A bad token or a withdrawn site does not stop this: the job fails, and says why.
 */
export async function queueLmsJob(
  tx: Transaction,
  { userId, name: who }: Actor,
  { courseId, request: asked }: { courseId: string; request: LmsRequest },
): Promise<string> {
  const request = lmsRequestSchema.parse(asked);
  await lockLine(tx, courseId);
  const { id: connectionId } = await requireConnection(tx, courseId);
  // A person has clicked twice. The server asks because of something that a running job may miss.
  const willDo = userId ? isUnfinished : eq(lmsJobs.state, "queued");
  // A rehearsal ends when its dialog closes, and under anonymity names people only to its asker.
  const isOwn = userId && isRehearsal(request) ? eq(lmsJobs.userId, userId) : undefined;
  const [same] = await tx
    .select({ id: lmsJobs.id })
    .from(lmsJobs)
    .where(and(eq(lmsJobs.courseId, courseId), willDo, isOwn, eq(lmsJobs.request, request)));
  if (same) return same.id;
  const job = { courseId, connectionId, request, userId, who };
  const { id } = only(await tx.insert(lmsJobs).values(job).returning());
  await startNext(tx, courseId);
  return id;
}

export const startJobInput = z.object({
  courseId: z.uuid(),
  request: z.discriminatedUnion("kind", [syncRequestSchema, createRequestSchema]),
});

/** The jobs of the course's LMS page. Their handlers find only this course's assignments. */
export async function startLmsJob(actor: Actor, input: z.output<typeof startJobInput>) {
  await requireCourse(actor, input.courseId, "instructor");
  return { jobId: await db().transaction((tx) => queueLmsJob(tx, actor, input)) };
}

export const cancelJobInput = z.object({ courseId: z.uuid(), jobId: z.uuid() });

/** What it has done already stays done, and is in its report. */
export async function cancelLmsJob(actor: Actor, input: z.output<typeof cancelJobInput>) {
  await requireCourse(actor, input.courseId, "instructor");
  const ending = { state: "cancelled", failure: `${actor.name} cancelled it.` } as const;
  await db().transaction((tx) => stopJobs(tx, input.courseId, eq(lmsJobs.id, input.jobId), ending));
}
