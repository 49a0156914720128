import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { marks } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { savedMarkOf, scoringOf } from "@/lib/grading/saved-mark";
import { type AnswerId, loadGroupOf } from "./load-groups";

export type GroupDetail = NonNullable<Awaited<ReturnType<typeof getGroup>>>;
export type Member = GroupDetail["members"][number];

/** The group of one answer, with every member's mark as it stands. Null if it is in none. */
export async function getGroup(actor: Actor, input: AnswerId) {
  const { assignment } = await requireSubmission(actor, input.submissionId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const group = await loadGroupOf(actor, current, input);
  if (!group) return null;
  const ids = group.members.map(({ id }) => id);
  const found = await db()
    .select()
    .from(marks)
    .where(and(isAmong(marks.submissionId, ids), eq(marks.questionId, input.questionId)));
  const markOf = new Map(found.map((mark) => [mark.submissionId, mark]));
  const scoring = scoringOf(current, input.questionId);
  return {
    kind: group.kind,
    failure: group.failure,
    max: scoring.max,
    /** The automatic mark, which is the same for them all. */
    auto: group.members[0]?.result.auto ?? null,
    members: group.members.map(({ id, name, pulledOut, answer, result }) => ({
      ...{ id, name, pulledOut },
      /** Equal where the text is exactly the same. */
      digest: answer.digest,
      mark: savedMarkOf(markOf.get(id), scoring, result.auto),
    })),
  };
}
