import { db } from "@/db/client";
import type { Current } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { Summary } from "@/lib/grading/summaries";
import { missingWorker } from "@/lib/jobs/registry";
import { environmentKey } from "./environment";
import { describeProfile, placementOf } from "./placement";

type Situation = { summaries: Summary[]; hasJobs: boolean };

/** An assignment's profile, and whatever about it needs an instructor's attention. */
export async function profileStanding({ assignment }: Current, { summaries, hasJobs }: Situation) {
  const placement = assignment.profileId ? await placementOf(db(), assignment.id) : undefined;
  const profile = placement?.profile ?? null;
  const here = environmentKey(profile);
  return {
    profile: profile && describeProfile(profile),
    refusal: placement?.refusal ?? null,
    noWorker: hasJobs ? await missingWorker(assignment.id) : null,
    fromOtherEnvironment: summaries.filter(({ madeIn }) => madeIn && madeIn !== here).length,
  };
}

export async function getWorkerNotice(actor: Actor, assignmentId: string) {
  await requireAssignment(actor, assignmentId, "marker");
  return { noWorker: await missingWorker(assignmentId) };
}
