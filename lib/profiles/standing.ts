import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { runs } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { countsNow } from "@/lib/grading/runs";
import { missingWorker } from "@/lib/jobs/registry";
import { contentsOf } from "./environment";
import { describeProfile, type Profile, placementOf } from "./placement";

/** The results that count, but were made in another environment than this. */
function countFromElsewhere(versionId: string, profile: Profile | null): Promise<number> {
  const json = (of: Profile | null) => sql`${JSON.stringify(contentsOf(of))}::jsonb`;
  const differs = sql`coalesce(${runs.environment} - 'profile', ${json(null)}) <> ${json(profile)}`;
  const isNewest = sql`not exists (
    select from runs later
    where later.submission_id = runs.submission_id and later.state = 'finished'
      and later.sequence > runs.sequence)`;
  const isResult = and(eq(runs.versionId, versionId), eq(runs.state, "finished"));
  return db().$count(runs, and(isResult, differs, isNewest, countsNow));
}

/** An assignment's profile, and whatever about it needs an instructor's attention. */
export async function profileStanding({ assignment, version }: Current) {
  const placement = assignment.profileId ? await placementOf(db(), assignment.id) : undefined;
  const profile = placement?.profile ?? null;
  const [noWorker, fromOtherEnvironment] = await Promise.all([
    missingWorker(assignment.id),
    countFromElsewhere(version.id, profile),
  ]);
  return {
    profile: profile && describeProfile(profile),
    refusal: placement?.refusal ?? null,
    noWorker,
    fromOtherEnvironment,
  };
}

export async function getWorkerNotice(actor: Actor, assignmentId: string) {
  await requireAssignment(actor, assignmentId, "marker");
  return { noWorker: await missingWorker(assignmentId) };
}
