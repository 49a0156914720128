import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { scheduleSteps } from "@/db/schema";
import { lockSchedule } from "./store";

/** The LMS no longer holds this student's grade, so the next is posted even if it is the same. */
export const forgetPosted = (assignmentId: string, enrolmentId: string): Promise<void> =>
  db().transaction(async (tx) => {
    await lockSchedule(tx, assignmentId);
    await tx
      .update(scheduleSteps)
      .set({ doneFor: sql`${scheduleSteps.doneFor} - ${enrolmentId}::text` })
      .where(and(eq(scheduleSteps.assignmentId, assignmentId), eq(scheduleSteps.step, "post")));
  });
