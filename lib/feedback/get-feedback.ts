import { db } from "@/db/client";
import { isBlind } from "@/lib/anonymity/is-blind";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment, requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { loadEntries } from "@/lib/grading/entries";
import { composeFeedback } from "./compose";
import { showsFeedback } from "./shown";

export { listFeedback } from "./list-feedback";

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
  if (enrolment.courseId !== course.id) throw notFound("feedback");
  if (role !== "student" && isBlind(actor, assignment)) {
    const message = `${assignment.name} is marked anonymously, so feedback cannot be previewed by student. Download it from the Submissions tab.`;
    throw new UserError(message, "forbidden");
  }
  const current = await withCurrentVersion(db(), assignment);
  const [entry] = await loadEntries(current, enrolment.id);
  const released = entry !== undefined && (await showsFeedback(assignment, entry));
  if (!entry?.work || (role === "student" && !released)) throw notFound("feedback");
  return {
    released,
    isPreview: role !== "student",
    courseId: course.id,
    feedback: await composeFeedback(course, current, entry.work, enrolment.name),
  };
}
