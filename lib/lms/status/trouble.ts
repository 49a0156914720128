import { and, desc, eq, getTableColumns, gt, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { lmsJobs } from "@/db/schema";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { type Connection, findConnection } from "../connection/stored";
import { openToken } from "../connection/token-key";
import { bindingOf, notAllowed, UNOPENED } from "../connection/with-lms";
import type { LmsRequest } from "../jobs/requests";
import { isRehearsal, JOB_NAMES } from "../jobs/words";

const { report: _, ...light } = getTableColumns(lmsJobs);

/** Newest first, without their reports. */
export const recentJobs = (courseId: string, limit: number) =>
  db()
    .select(light)
    .from(lmsJobs)
    .where(eq(lmsJobs.courseId, courseId))
    .orderBy(desc(lmsJobs.turn))
    .limit(limit);

/** Why nothing can be done through this connection, if that is so. */
export async function problemOf(connection: Connection) {
  const { site, tokenFault, sealedToken } = connection;
  if (!site.allowed) return { needsToken: false, message: notAllowed(site) };
  if (tokenFault) return { needsToken: true, message: tokenFault };
  const opens = await openToken(sealedToken, bindingOf(connection));
  return opens ? null : { needsToken: true, message: UNOPENED };
}

const covers = (later: LmsRequest, failed: LmsRequest) =>
  later.kind === failed.kind && (!later.assignmentId || later.assignmentId === failed.assignmentId);

/** The newest job of the last fortnight that failed, and has not been asked for again. */
async function standingFailure({ id, courseId }: Connection) {
  const isRecent = gt(lmsJobs.createdAt, sql`now() - interval '14 days'`);
  const all = await db()
    .select({ request: lmsJobs.request, state: lmsJobs.state, failure: lmsJobs.failure })
    .from(lmsJobs)
    .where(and(eq(lmsJobs.courseId, courseId), eq(lmsJobs.connectionId, id), isRecent))
    .orderBy(desc(lmsJobs.turn));
  const jobs = all.filter(({ request }) => !isRehearsal(request));
  return jobs.find(
    ({ request, state }, at) =>
      state === "failed" && !jobs.slice(0, at).some((later) => covers(later.request, request)),
  );
}

/** What an instructor should hear of without opening the LMS page. */
export async function getLmsTrouble(actor: Actor, courseId: string) {
  await requireCourse(actor, courseId, "instructor");
  const connection = await findConnection(db(), courseId);
  if (!connection) return { trouble: null };
  const { name } = connection;
  const problem = await problemOf(connection);
  if (problem) return { trouble: `Nothing reaches ${name}. ${problem.message}` };
  const job = await standingFailure(connection);
  return {
    trouble: job ? `${name}: “${JOB_NAMES[job.request.kind]}” failed. ${job.failure}` : null,
  };
}
