import { and, eq, isNull, lte, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { lmsConnections, lmsJobs, lmsSites } from "@/db/schema";
import { requireCourse } from "@/lib/auth/access";
import { type Actor, systemActor } from "@/lib/auth/actor";
import { requireConnection } from "../connection/stored";
import { lockLine } from "../jobs/line";
import { queueLmsJob } from "../jobs/queue-job";

const WHO = "Hourly sync";

const inAnHour = sql`now() + interval '1 hour'`;
const isDue = lte(lmsConnections.nextSyncAt, sql`now()`);

export const hourlyInput = z.object({ courseId: z.uuid(), hourly: z.boolean() });

export async function setHourlySync(
  actor: Actor,
  { courseId, hourly }: z.output<typeof hourlyInput>,
) {
  await requireCourse(actor, courseId, "instructor");
  const { id } = await requireConnection(db(), courseId);
  const nextSyncAt = hourly ? inAnHour : null;
  await db().update(lmsConnections).set({ nextSyncAt }).where(eq(lmsConnections.id, id));
}

/** Those that changed nothing would bury the course's other jobs. */
const changedNothing = sql`${lmsJobs.finishedAt} is not null and not coalesce(jsonb_path_exists(
  ${lmsJobs.report}, '$.lines[*] ? (@.outcome != "unchanged" && @.outcome != "refused")'), false)`;

/** Any number of workers may call this. A connection that cannot work waits until it can. */
export async function queueHourlySyncs(): Promise<void> {
  const due = await db()
    .select({ courseId: lmsConnections.courseId, organisationId: lmsSites.organisationId })
    .from(lmsConnections)
    .innerJoin(lmsSites, eq(lmsSites.id, lmsConnections.siteId))
    .where(and(isDue, eq(lmsSites.allowed, true), isNull(lmsConnections.tokenFault)));
  for (const { courseId, organisationId } of due) {
    await db().transaction(async (tx) => {
      await lockLine(tx, courseId);
      const isIt = and(eq(lmsConnections.courseId, courseId), isDue);
      const claimed = await tx
        .update(lmsConnections)
        .set({ nextSyncAt: inAnHour })
        .where(isIt)
        .returning();
      if (claimed.length === 0) return;
      const isHourly = and(eq(lmsJobs.who, WHO), isNull(lmsJobs.userId));
      await tx.delete(lmsJobs).where(and(eq(lmsJobs.courseId, courseId), isHourly, changedNothing));
      await queueLmsJob(tx, systemActor(organisationId, WHO), {
        courseId,
        request: { kind: "sync" },
      });
    });
  }
}
