import type { Current } from "@/lib/assignments/versions";
import type { Course } from "@/lib/auth/access";
import { composeFeedback } from "@/lib/feedback/compose";
import type { Entry } from "@/lib/grading/entries";
import type { OutgoingGrade } from "@/lib/integrations/lms/types";
import { formatPoints } from "@/lib/marks/arithmetic";
import { describeGrade } from "@/lib/marks/describe-grade";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { renderFeedbackFile } from "@/lib/render/feedback-file";
import { writeComment } from "./comment";

/** As in the feedback zip, so that one replaces the other. */
export const FEEDBACK_FILE = "feedback.html";

export function commentFor({ assignment }: Current, { grade, terms, work }: Entry) {
  // The LMS has its own way of saying so.
  if (grade.state === "excused") return writeComment([], "");
  const remarks = describeGrade(grade, terms, assignment.penalty).split("\n").filter(Boolean);
  const { total: earned = null, max = 0 } = work?.result ?? {};
  if (earned !== null && earned !== grade.total) {
    // The LMS's scale may not be the one that these lines count in.
    remarks.unshift(`The work earned ${formatPoints(earned)} of ${formatPoints(max)} marks.`);
  }
  return writeComment(remarks, work?.marks.get(WHOLE_SUBMISSION)?.comment ?? "");
}

export async function fileFor(
  course: Course,
  current: Current,
  { student, grade, work }: Entry,
): Promise<OutgoingGrade["file"]> {
  if (!work || grade.state !== "handed_in") return undefined;
  const html = await renderFeedbackFile(await composeFeedback(course, current, work, student.name));
  return { path: FEEDBACK_FILE, bytes: new TextEncoder().encode(html) };
}
