import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { slices } from "@/db/rows";
import { assignments, markChanges, submissions } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { lockSubmissions } from "@/lib/grading/mark-rows";
import { EMPTY_RUBRIC, type Rubric, rubricOf } from "@/lib/marks/rubric";
import { showRubrics } from "./get-rubrics";
import { type RubricQuestion, refuseSize } from "./limits";
import { rescore, type Ticked, tally } from "./rescoring";
import { loadTickedAnswers } from "./ticked-answers";
import { describeChange } from "./words";

type Change = (stored: Rubric | undefined, question: RubricQuestion, answers: Ticked[]) => Rubric;

/** The one way to change a rubric. Points are derived, so all there is to rescore is the history. */
export async function changeRubric(
  actor: Actor,
  { assignmentId, questionId }: { assignmentId: string; questionId: string },
  change: Change,
) {
  await requireAssignment(actor, assignmentId, "marker");
  const { rubrics, ...outcome } = await db().transaction(async (tx) => {
    const thisOne = eq(assignments.id, assignmentId);
    const [assignment] = await tx.select().from(assignments).where(thisOne).for("no key update");
    if (!assignment) throw notFound("assignment");
    const current = await withCurrentVersion(tx, assignment);
    const question = current.version.questions.find(({ id }) => id === questionId);
    if (!question) {
      throw new UserError(`The assignment has no question "${questionId}". Reload the page.`);
    }
    // The locks of `writeMarks`, in its order: a save that is under way ends first, and is rescored.
    await lockSubmissions(tx, eq(submissions.assignmentId, assignmentId));
    const answers = await loadTickedAnswers(tx, current, questionId);
    const stored = rubricOf(assignment.rubrics, questionId);
    const [before, after] = [stored ?? EMPTY_RUBRIC, change(stored, question, answers)];
    const refusal = refuseSize(after);
    if (refusal) throw new UserError(refusal, "too_large");

    const rubrics = { ...assignment.rubrics, [questionId]: after };
    await tx.update(assignments).set({ rubrics }).where(thisOne);
    const changed = rescore(answers, before, after, question.max);
    const log = changed.map(({ submissionId, ticks, previousPoints, points }) => ({
      ...{ submissionId, questionId, userId: actor.userId, previousPoints, points },
      event: describeChange(before, after, ticks.itemIds),
    }));
    for (const slice of slices(log)) await tx.insert(markChanges).values(slice);
    return { rubrics, ...tally(changed), released: assignment.feedbackReleasedAt !== null };
  });
  return { ...outcome, rubrics: showRubrics(rubrics) };
}
