import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { db } from "@/db/client";
import { limitsShape } from "@/lib/assignments/limit-schemas";
import { limitsOf } from "@/lib/assignments/limits";
import { refuseBrokenSource, withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment, requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { Limits } from "@/lib/execution/types";
import { PRIORITY } from "@/lib/jobs/queue";
import { isSameEnvironment } from "@/lib/profiles/environment";
import {
  type Profile,
  placementOf,
  refuseAboveCeiling,
  refuseWithdrawn,
} from "@/lib/profiles/placement";
import { type Assessment, loadAssessments } from "./assessments";
import { loadContenders, submissionIdsOf } from "./contenders";
import { cancelRuns, queueRuns } from "./runs";

export const autogradeInput = z.object({
  assignmentId: z.uuid(),
  /** Run even the submissions whose result is up to date. */
  force: z.boolean().optional(),
  cellSeconds: limitsShape.cellSeconds.optional(),
});

function needsRun(
  { run, scores, failure }: Assessment,
  limits: Limits,
  profile: Profile | null,
): boolean {
  if (!run || failure || !isSameEnvironment(run.environment, profile)) return true;
  const states = [...scores.values()].map(({ state }) => state);
  const lostSomething = states.some((state) => !["passed", "needs_marking"].includes(state));
  return lostSomething && !isDeepStrictEqual(run.limits, limits);
}

/**
 * Queues whatever has no result, failed, ran in another environment, or may have lost marks to
 * limits that have changed.
 */
export async function autograde(actor: Actor, input: z.output<typeof autogradeInput>) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "instructor");
  const current = await withCurrentVersion(db(), assignment);
  refuseBrokenSource(current);
  const { cellSeconds } = input;
  const placement = await placementOf(db(), assignment.id);
  const { profile } = placement;
  refuseAboveCeiling(profile, { cellSeconds });
  const limits = limitsOf(assignment, cellSeconds, profile);
  const ids = submissionIdsOf(await loadContenders(db(), assignment));
  const assessmentOf = await loadAssessments(current, ids);
  const wanted = ids.filter((id) => input.force || needsRun(assessmentOf(id), limits, profile));
  if (wanted.length > 0) refuseWithdrawn(placement);
  return {
    queued: await db().transaction((tx) => queueRuns(tx, current, wanted, { cellSeconds })),
  };
}

export async function cancelAutograde(actor: Actor, assignmentId: string): Promise<void> {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  await cancelRuns(db(), (await withCurrentVersion(db(), assignment)).version.id);
}

export async function rerunSubmission(actor: Actor, submissionId: string): Promise<void> {
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  refuseBrokenSource(current);
  refuseWithdrawn(await placementOf(db(), assignment.id));
  const priority = PRIORITY.single;
  await db().transaction((tx) => queueRuns(tx, current, [submissionId], { priority }));
}
