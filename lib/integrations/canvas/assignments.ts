import { escapeHtml } from "@/lib/render/escape";
import type { LmsAssignment, NewLmsAssignment } from "../lms/types";
import type { CanvasClient } from "./client";
import { coursePathOf, readAssignments } from "./context";
import { dateFields, datesIn } from "./dates";
import { assignmentSchema, type CanvasAssignment } from "./replies";

/** These take a number of points, however they show it. */
const IN_POINTS = ["points", "percent", "letter_grade"];

const maxGradeOf = ({ grading_type, points_possible }: CanvasAssignment) =>
  IN_POINTS.includes(grading_type) && points_possible ? points_possible : null;

const sharesGrades = (assignment: CanvasAssignment): boolean =>
  Boolean(assignment.group_category_id) && !assignment.grade_group_students_individually;

export const GRADE_INDIVIDUALLY =
  "Tick “Assign grades to each student individually” in the assignment's settings in Canvas.";

export const STILL_ANONYMOUS =
  "It is graded anonymously in Canvas, where posting grades shows the names. Post them there.";

export const SECTIONS_UNKNOWN =
  "Some sections have dates of their own, but Canvas does not say who is in them. Give those students their dates here, or they may count as late.";

/** Why Canvas takes no grade for anybody. */
export function gradingRefusal(assignment: CanvasAssignment): string | undefined {
  if (!assignment.published) return "It is not published in Canvas, so it takes no grades.";
  if (assignment.moderated_grading && !assignment.grades_published) {
    return "It is moderated in Canvas, which takes no grades until the moderator releases them.";
  }
  if (maxGradeOf(assignment) === null) return "It is not graded in points in Canvas.";
}

function cautionsOf(assignment: CanvasAssignment): string[] {
  const { anonymize_students, post_manually } = assignment;
  const hidden = anonymize_students
    ? STILL_ANONYMOUS
    : post_manually && "Canvas hides its grades and comments until they are posted.";
  const shared =
    sharesGrades(assignment) &&
    `A group has one grade in Canvas, so members whose marks differ are refused. ${GRADE_INDIVIDUALLY}`;
  return [gradingRefusal(assignment), hidden, shared].flatMap((caution) => caution || []);
}

export const summarise = (
  { access }: CanvasClient,
  courseId: string,
  assignment: CanvasAssignment,
): LmsAssignment => ({
  id: assignment.id,
  name: assignment.name,
  dates: datesIn(assignment),
  maxGrade: maxGradeOf(assignment),
  takesFiles: assignment.submission_types?.includes("online_upload") ?? true,
  isGroupWork: Boolean(assignment.group_category_id),
  url: `${access.url}/${coursePathOf(courseId)}/assignments/${assignment.id}`,
  cautions: cautionsOf(assignment),
});

/** One of this name that already links to us is the work of an earlier try, whose reply was lost. */
export async function createAssignment(
  client: CanvasClient,
  courseId: string,
  { name, dates, maxGrade, link }: NewLmsAssignment,
): Promise<CanvasAssignment> {
  const href = `href="${escapeHtml(link.url)}"`;
  const made = (await readAssignments(client, courseId)).find(
    (each) =>
      each.name.trim() === name.trim() &&
      (each.external_tool_tag_attributes?.url === link.url || each.description?.includes(href)),
  );
  if (made) return made;
  const asTool = {
    "assignment[submission_types][]": "external_tool",
    "assignment[external_tool_tag_attributes][url]": link.url,
    "assignment[external_tool_tag_attributes][new_tab]": true,
  };
  const asLink = {
    "assignment[submission_types][]": "none",
    "assignment[description]": `<p><a ${href}>Open ${escapeHtml(name)} in Markbook</a></p>`,
  };
  const fields = {
    "assignment[name]": name.trim(),
    "assignment[points_possible]": maxGrade,
    "assignment[grading_type]": "points",
    "assignment[published]": true,
    ...dateFields("assignment", dates),
    ...(link.as === "tool" ? asTool : asLink),
  };
  return client.write("POST", `${coursePathOf(courseId)}/assignments`, fields, assignmentSchema);
}
