import { z } from "zod";
import { db } from "@/db/client";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadProgress, lockSchedule, logEvent, saveProgress } from "./store";
import { STEPS } from "./types";

export const nudgeStepInput = z.object({
  assignmentId: z.uuid(),
  step: z.enum(STEPS),
  /** `resume` is for what was undone by hand, or to collect now; `overlook` for the few that failed. */
  how: z.enum(["retry", "resume", "overlook"]),
});

/** The step still waits for whatever else it needs. */
export async function nudgeStep(actor: Actor, input: z.output<typeof nudgeStepInput>) {
  const { assignmentId, step, how } = input;
  await requireAssignment(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    await lockSchedule(tx, assignmentId);
    const before = (await loadProgress(tx, assignmentId))[step];
    const { failure } = before;
    const after = { ...before, failure: failure && { ...failure, retryAt: 0 } };
    if (how === "resume") after.resumedAt = Date.now();
    if (how === "overlook" && failure?.isPartial) {
      // Every fetch meets the same work again, while a post is for just these grades.
      if (step === "fetch") after.overlooked = failure.message;
      else after.doneFor = { ...before.doneFor, ...failure.covers };
      await logEvent(tx, assignmentId, `${actor.name} chose to go on although ${failure.message}`);
    }
    await saveProgress(tx, { assignmentId, step }, after);
  });
}
