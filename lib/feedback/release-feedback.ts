import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { assignments } from "@/db/schema";
import { recordActivity } from "@/lib/activity/record";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { type Assignment, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadPeople, loadStandings } from "@/lib/grading/standings";
import { showKey } from "@/lib/quizzes/open-quiz";
import { noteShown } from "./shown";
import { isOutOfTime } from "./visibility";

export const releaseFeedbackInput = z.object({
  assignmentId: z.uuid(),
  released: z.boolean(),
  /** Each student waits for their own deadline. Left out, it stays as it was. */
  afterDeadline: z.boolean().optional(),
});

/** The work whose feedback a release shows at once, though it waits for each deadline. */
async function workPastDeadline(assignment: Assignment, onlyMarked: boolean): Promise<string[]> {
  const current = await withCurrentVersion(db(), assignment);
  const { rows } = await loadStandings(current, await loadPeople(assignment.courseId));
  return rows.flatMap(({ terms, work }) => {
    if (!work || !isOutOfTime(assignment, terms.dates)) return [];
    return onlyMarked && work.summary.status !== "marked" ? [] : work.attempt.submissionId;
  });
}

/** A person may choose to show unfinished marking. The schedule, with `onlyMarked`, never does. */
export async function releaseFeedback(
  actor: Actor,
  input: z.output<typeof releaseFeedbackInput>,
  { onlyMarked = false } = {},
) {
  const { assignmentId, released, afterDeadline: feedbackAfterDeadline } = input;
  const { assignment: before } = await requireAssignment(actor, assignmentId, "instructor");
  const waits = released && (feedbackAfterDeadline ?? before.feedbackAfterDeadline);
  const shown = waits ? await workPastDeadline(before, onlyMarked) : [];
  await db().transaction(async (tx) => {
    const isIt = eq(assignments.id, assignmentId);
    const assignment = only(await tx.select().from(assignments).where(isIt).for("no key update"));
    const since = assignment.feedbackReleasedAt;
    if (!released && !since) return;
    const change = released
      ? { feedbackReleasedAt: since ?? new Date(), feedbackHiddenAt: null, feedbackAfterDeadline }
      : { feedbackReleasedAt: null, feedbackHiddenAt: sql`now()` };
    await tx.update(assignments).set(change).where(isIt);
    if (released) await showKey(tx, assignment);
    await noteShown(tx, shown);
    if (released && since) return;
    const kind = released ? "feedback_released" : "feedback_hidden";
    await recordActivity(tx, actor, { assignmentId }, { kind });
  });
}
