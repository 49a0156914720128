import { awaitsIdentities } from "./assignments";
import { plainText } from "./html";
import type { MoodleAssignment, MoodleStatus } from "./replies";
import { attemptBefore } from "./submissions";

/** What the student's page in Moodle shows. The reply may hold a grade that the page does not. */
export function ownFeedback(assignment: MoodleAssignment, status: MoodleStatus) {
  const { feedback } = status;
  const earlier = feedback && !feedback.grade ? attemptBefore(status, assignment) : undefined;
  const { comment = "", files = [] } = earlier?.feedbackplugins ?? feedback?.plugins ?? {};
  const points =
    awaitsIdentities(assignment) || assignment.grade <= 0 ? null : feedback?.grade?.grade;
  const inPoints = typeof points === "number" ? `${points} / ${assignment.grade}` : null;
  return {
    grade: plainText(feedback?.gradefordisplay ?? "") || inPoints,
    comment: plainText(comment),
    files,
  };
}
