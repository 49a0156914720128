import { and, eq, isNotNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { scheduleSteps, schedules } from "@/db/schema";

/** For the assignments' cards: the cause of a failed step, by assignment. */
export async function loadScheduleFailures(assignmentIds: string[]): Promise<Map<string, string>> {
  const { assignmentId, failure } = scheduleSteps;
  const rows = await db()
    .select({ assignmentId, message: sql<string>`${failure}->>'message'` })
    .from(scheduleSteps)
    .innerJoin(schedules, eq(schedules.assignmentId, assignmentId))
    .where(and(isAmong(assignmentId, assignmentIds), isNotNull(failure), schedules.enabled))
    .orderBy(scheduleSteps.step);
  return new Map(rows.map((row) => [row.assignmentId, row.message]));
}
