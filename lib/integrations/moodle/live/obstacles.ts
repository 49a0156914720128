import type { GradeCheck, OutgoingGrade } from "@/lib/integrations/lms/types";
import { awaitsIdentities, CAUTIONS, uses } from "./assignments";
import type { Context } from "./context";
import type { GradeItem, Held } from "./held";

const NO_EXCUSALS = "Moodle has no excused grade. Exclude the grade in its gradebook by hand.";

export const UNSEEN =
  "Moodle may hold a comment or files for this student, which it does not show before their release, and sending would erase them. Release them there first, or choose to overwrite.";

/** Moodle would drop each of these without a word. */
export function unsupportedOf({ assignment }: Context, { grade, comment, file }: OutgoingGrade) {
  const parts: GradeCheck["unsupported"] = [];
  if (grade === "excused") parts.push({ part: "grade", reason: NO_EXCUSALS });
  if (comment?.html && !uses(assignment, "assignfeedback_comments")) {
    parts.push({ part: "comment", reason: CAUTIONS.noComments });
  }
  if (file && !uses(assignment, "assignfeedback_file")) {
    parts.push({ part: "file", reason: CAUTIONS.noFiles });
  }
  return parts;
}

/** Moodle would drop the grade, but keep a comment that speaks of it. */
export function refusalOf(context: Context, { grade }: OutgoingGrade, item: GradeItem) {
  const max = context.assignment.grade;
  if (max <= 0) return CAUTIONS.noPoints;
  if (context.hasRubric) return CAUTIONS.rubric;
  if (item?.gradeislocked) return "The grade is locked in Moodle's gradebook. Unlock it there.";
  if (item?.gradeisoverridden) {
    return "The grade is overridden in Moodle's gradebook. Remove the override there.";
  }
  if (typeof grade !== "number" || (grade >= 0 && grade <= max)) return undefined;
  return `Moodle takes grades from 0 to ${max}, and this one is ${grade}.`;
}

export function whyHidden({ assignment }: Context, held: Held, item: GradeItem) {
  if (held.isWithheld) return "It is not released yet in Moodle's marking workflow.";
  if (awaitsIdentities(assignment)) return CAUTIONS.blind;
  if (item?.gradeisoverridden) return "Moodle's gradebook shows an override in its place.";
  if (item?.gradeishidden) return "It is hidden in Moodle's gradebook.";
  if (held.grade !== null && !held.isInGradebook) return "It has not reached Moodle's gradebook.";
  return undefined;
}
