import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { marks } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { getEarlierMark } from "@/lib/carry-over/get-earlier-mark";
import { getGroup } from "@/lib/groups/get-group";
import { getGroups } from "@/lib/groups/get-groups";
import { markGroup } from "@/lib/groups/mark-group";
import { pullOut } from "@/lib/groups/pull-out";
import { showAnswers } from "@/lib/groups/show-answers";
import { undoGroupMark } from "@/lib/groups/undo-group-mark";
import { type Ids, marker, type UseCase } from "./case";

export function useCases({ assignmentId, submissionId }: Ids): UseCase[] {
  const answer = { submissionId, questionId: "why" };
  // The cases before this one change the mark.
  async function markAsItStands(actor: Actor) {
    const [mark] = await db()
      .select()
      .from(marks)
      .where(and(eq(marks.submissionId, submissionId), eq(marks.questionId, "why")));
    return markGroup(actor, { ...answer, revision: mark?.revision ?? 0, members: [] });
  }
  return [
    marker(getGroups, { assignmentId }),
    marker(getGroup, answer),
    marker(showAnswers, { assignmentId, questionId: "why", submissionIds: [submissionId] }),
    marker(pullOut, { ...answer, pulledOut: true }),
    { name: markGroup.name, least: "marker", call: markAsItStands },
    marker(undoGroupMark, { ...answer, given: [] }),
    marker(getEarlierMark, answer),
  ];
}
