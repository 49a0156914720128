import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { assignments, lmsJobs, schedules } from "@/db/schema";
import { type Assignment, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { stopJobs } from "@/lib/lms/jobs/line";
import { loadProgress, loadSwitches, lockSchedule, logEvent, saveProgress } from "./store";

const whole = (least: number, most: number, what: string) => {
  const error = `${what} must be a whole number from ${least} to ${most}.`;
  return z.int(error).min(least, error).max(most, error);
};

/** Whatever is left out stays as it is. */
export const saveScheduleInput = z
  .object({
    enabled: z.boolean(),
    publish: z.boolean(),
    releaseFeedback: z.boolean(),
    postGrades: z.boolean(),
    releaseSolutions: z.boolean(),
    quietMinutes: whole(0, 10_080, "The minutes to wait"),
    takesHandIns: z.boolean(),
    gradeOnArrival: z.boolean(),
    solutionsShare: whole(1, 100, "The share of the class").nullable(),
  })
  .partial()
  .extend({ assignmentId: z.uuid() });

/** What it had not sent is due again if posting is switched back on. */
async function stopPosting(tx: Transaction, { id: assignmentId, courseId }: Assignment) {
  const { post } = await loadProgress(tx, assignmentId);
  if (!post.job) return;
  const ending = { state: "cancelled", failure: "Its schedule was switched off." } as const;
  await stopJobs(tx, courseId, eq(lmsJobs.id, post.job.id), ending);
  await saveProgress(tx, { assignmentId, step: "post" }, { ...post, job: null });
}

/** Once this returns, no step is under way that the new switches would not have allowed to begin. */
export async function saveSchedule(actor: Actor, input: z.output<typeof saveScheduleInput>) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "instructor");
  const {
    assignmentId,
    takesHandIns,
    gradeOnArrival,
    solutionsShare = assignment.solutionsShare,
    ...chosen
  } = input;
  await db().transaction(async (tx) => {
    await lockSchedule(tx, assignmentId);
    const { switches: before } = await loadSwitches(tx, assignmentId);
    const given = Object.entries(chosen).filter(([, value]) => value !== undefined);
    const set = { ...before, ...Object.fromEntries(given) };
    if (set.releaseSolutions && solutionsShare === null) {
      throw new UserError("Say what share of the class must be past its deadline for solutions.");
    }
    await tx
      .update(assignments)
      .set({ takesHandIns, gradeOnArrival, solutionsShare })
      .where(eq(assignments.id, assignmentId));
    await tx
      .insert(schedules)
      .values({ assignmentId, ...set })
      .onConflictDoUpdate({ target: schedules.assignmentId, set });
    if (!set.enabled || !set.postGrades) await stopPosting(tx, assignment);
    if (isDeepStrictEqual(before, set) && solutionsShare === assignment.solutionsShare) return;
    const turned = `switched the schedule ${set.enabled ? "on" : "off"}`;
    const did = set.enabled === before.enabled ? "changed the schedule" : turned;
    await logEvent(tx, assignmentId, `${actor.name} ${did}.`);
  });
}
