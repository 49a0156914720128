import { and, eq, inArray, isNull, or } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments, attempts, regrades } from "@/db/schema";
import { isBlind } from "@/lib/anonymity/is-blind";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment, requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { loadShownEntry, showsFeedback } from "@/lib/feedback/shown";
import { loadEntries } from "@/lib/grading/entries";
import { selectRequests } from "./requests";
import { refuseRequest, windowOf } from "./rules";

export type Whose = { assignmentId: string; enrolmentId: string };

/** A student's own requests, and their team's. */
function concerns(enrolmentId: string) {
  const handedIn = db()
    .select({ id: attempts.submissionId })
    .from(attempts)
    .where(and(eq(attempts.enrolmentId, enrolmentId), isNull(attempts.withdrawnAt)));
  return or(eq(regrades.enrolmentId, enrolmentId), inArray(regrades.submissionId, handedIn));
}

/** Passes for whoever may read this feedback. */
export async function loadOwn(actor: Actor, { assignmentId, enrolmentId }: Whose) {
  const { assignment, course, role } = await requireAssignment(actor, assignmentId, "student");
  const { enrolment } = await requireEnrolment(actor, enrolmentId, "student");
  if (enrolment.courseId !== course.id) throw notFound("feedback");
  const [entry] = await loadEntries(await withCurrentVersion(db(), assignment), enrolmentId);
  if (!entry?.work || (role === "student" && !(await showsFeedback(assignment, entry)))) {
    throw notFound("feedback");
  }
  const requests = await selectRequests(assignmentId, concerns(enrolmentId));
  const questions = entry.work.result.questions.map(({ id, points, max }) => {
    const earlier = requests.filter(({ questionId }) => questionId === id);
    return { id, points, max, refusal: refuseRequest(points, earlier) };
  });
  return { assignment, role, submissionId: entry.work.submissionId, requests, questions };
}

export type OwnRegrades = Awaited<ReturnType<typeof getOwnRegrades>>;

/** For a student's feedback page, or staff's preview of it. It names no marker. */
export async function getOwnRegrades(actor: Actor, whose: Whose) {
  const { assignment, role, submissionId, requests, questions } = await loadOwn(actor, whose);
  // Staff read the same words beside an alias.
  const isSecret = role !== "student" && isBlind(actor, assignment);
  return {
    window: windowOf(assignment, new Date()),
    questions: isSecret ? [] : questions,
    requests: (isSecret ? [] : requests.toReversed()).map((request) => ({
      id: request.id,
      questionId: request.questionId,
      reason: request.reason,
      points: request.points,
      at: request.createdAt.toISOString(),
      byTeammate: request.enrolmentId !== whose.enrolmentId,
      onOtherAttempt: request.submissionId !== submissionId,
      replies: request.replies.map(({ text, at, points }) => ({ text, at, points })),
    })),
  };
}

export type RegradeHint = Awaited<ReturnType<typeof listRegradeHints>>[number];

/** For a student's home page. Until feedback is released again, an answer shows as still to come. */
export async function listRegradeHints(actor: Actor, enrolmentId: string) {
  const { course, role } = await requireEnrolment(actor, enrolmentId, "student");
  const inCourse = await db().select().from(assignments).where(eq(assignments.courseId, course.id));
  const ids = inCourse.map(({ id }) => id);
  const requests = await db()
    .select({ assignmentId: regrades.assignmentId, replies: regrades.replies })
    .from(regrades)
    .where(and(inArray(regrades.assignmentId, ids), concerns(enrolmentId)));
  const shown = inCourse.filter((assignment) => role === "student" || !isBlind(actor, assignment));
  return Array.fromAsync(shown, async (assignment) => {
    const isHeld =
      assignment.feedbackAfterDeadline &&
      !(await loadShownEntry(
        assignment,
        enrolmentId,
        (
          await loadOwnTerms(db(), assignment, enrolmentId)
        ).dates,
      ));
    const feedbackReleasedAt = isHeld ? null : assignment.feedbackReleasedAt;
    const theirs = requests.filter(({ assignmentId }) => assignmentId === assignment.id);
    const replied = theirs.filter(({ replies }) => replies.length > 0);
    const answered = feedbackReleasedAt ? replied.length : 0;
    const window = windowOf({ ...assignment, feedbackReleasedAt }, new Date());
    return { assignmentId: assignment.id, window, answered, waiting: theirs.length - answered };
  });
}
