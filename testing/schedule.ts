import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { runs, submissions } from "@/db/schema";
import { getSchedule } from "@/lib/schedule/get-schedule";
import { reconcile } from "@/lib/schedule/reconcile";
import { saveSchedule } from "@/lib/schedule/save-schedule";
import type { Step } from "@/lib/schedule/types";
import type { TestAssignment } from "./course";

export const rethrow = (error: unknown): never => {
  throw error;
};

/** What an instructor and a worker do with one assignment's schedule. */
export function scheduleOf({ instructor, assignmentId }: TestAssignment) {
  const page = () => getSchedule(instructor, assignmentId);
  return {
    page,
    save: (switches: Omit<Parameters<typeof saveSchedule>[1], "assignmentId">) =>
      saveSchedule(instructor, { assignmentId, ...switches }),
    run: (minutesOn = 0) => reconcile(assignmentId, rethrow, () => Date.now() + minutesOn * 60_000),
    step: async (wanted: Step) => (await page()).steps.find(({ step }) => step === wanted),
    history: async () => (await page()).history.map(({ text }) => text).reverse(),
    /** Ends the runs that are queued, for work with no tests, in which a kernel would find nothing. */
    async finishRuns(): Promise<void> {
      const here = db()
        .select({ id: submissions.id })
        .from(submissions)
        .where(eq(submissions.assignmentId, assignmentId));
      await db()
        .update(runs)
        .set({ state: "finished", scores: {}, repairs: [], finishedAt: new Date() })
        .where(and(inArray(runs.submissionId, here), eq(runs.state, "queued")));
    },
  };
}
