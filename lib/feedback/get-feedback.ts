import { db } from "@/db/client";
import { isBlind } from "@/lib/anonymity/is-blind";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment, requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { loadEntries } from "@/lib/grading/entries";
import { describeOwnQuiz } from "@/lib/quizzes/standing";
import { loadCorrections } from "@/lib/versions/corrections";
import { composeFeedback } from "./compose";

/** A student's own, once it is released. Staff can preview anyone's, unless it is anonymous. */
export async function getFeedback(
  actor: Actor,
  input: { assignmentId: string; enrolmentId: string },
) {
  const { assignment, course, role } = await requireAssignment(
    actor,
    input.assignmentId,
    "student",
  );
  const { enrolment } = await requireEnrolment(actor, input.enrolmentId, "student");
  const released = assignment.feedbackReleasedAt !== null;
  if (enrolment.courseId !== course.id || (role === "student" && !released))
    throw notFound("feedback");
  if (role !== "student" && isBlind(actor, assignment)) {
    const message = `${assignment.name} is marked anonymously, so feedback cannot be previewed by student. Download it from the Submissions tab.`;
    throw new UserError(message, "forbidden");
  }
  const current = await withCurrentVersion(db(), assignment);
  const [entry] = await loadEntries(current, enrolment.id);
  if (!entry?.work) throw notFound("feedback");
  return {
    released,
    isPreview: role !== "student",
    courseId: course.id,
    feedback: await composeFeedback(course, current, entry.work, enrolment.name),
  };
}

/** What a student's home page shows. Until feedback is released it holds no mark. */
export async function listFeedback(actor: Actor, enrolmentId: string) {
  const { course, role } = await requireEnrolment(actor, enrolmentId, "student");
  const currents = (await currentAssignments(course.id)).filter(
    ({ assignment }) => role === "student" || !isBlind(actor, assignment),
  );
  const lines = currents.map(async (current) => {
    const { id, name, dueAt, feedbackReleasedAt } = current.assignment;
    const work = (await loadEntries(current, enrolmentId))[0]?.work;
    const result = feedbackReleasedAt ? work?.result : undefined;
    const [correction] =
      work && feedbackReleasedAt ? await loadCorrections(work.submissionId, course.timeZone) : [];
    const { quiz } = await describeOwnQuiz(current, enrolmentId);
    return {
      ...(quiz && { quiz }),
      ...(correction && { correction }),
      id,
      name,
      dueAt: dueAt?.toISOString() ?? null,
      handedIn: work !== undefined,
      mark: result ? { total: result.total, max: result.max } : null,
      announced: Boolean(work || quiz || feedbackReleasedAt || current.version.releaseFiles),
    };
  });
  return (await Promise.all(lines)).filter(({ announced }) => announced);
}
