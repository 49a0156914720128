import { LmsError } from "@/lib/integrations/lms/error";
import type { LmsAssignment, LmsCourse } from "@/lib/integrations/lms/types";
import type { Dates } from "@/lib/marks/dates";
import type { MoodleClient } from "./client";
import { isMoodleError } from "./faults";
import { assignmentsReply, type MoodleAssignment, type MoodleDates } from "./replies";

const GET_ASSIGNMENTS = "mod_assign_get_assignments";

export const instantOf = (seconds: number): string => new Date(seconds * 1000).toISOString();

const unlessUnset = (seconds: number) => (seconds > 0 ? instantOf(seconds) : null);

export const datesOf = (dates: MoodleDates): Dates => ({
  opensAt: unlessUnset(dates.allowsubmissionsfromdate),
  dueAt: unlessUnset(dates.duedate),
  cutoffAt: unlessUnset(dates.cutoffdate),
});

type Plugin = "assignsubmission_file" | "assignfeedback_comments" | "assignfeedback_file";

export const settingOf = ({ configs }: MoodleAssignment, wanted: Plugin, setting: string) =>
  configs.find(({ subtype, plugin, name }) => `${subtype}_${plugin}` === wanted && name === setting)
    ?.value;

/** A site that tells no settings at all is tried anyway, as reading back shows what it drops. */
export const uses = (assignment: MoodleAssignment, plugin: Plugin): boolean =>
  assignment.configs.length === 0 || settingOf(assignment, plugin, "enabled") === "1";

/** Until then no grade reaches the gradebook. */
export const awaitsIdentities = (assignment: MoodleAssignment): boolean =>
  assignment.blindmarking && !assignment.revealidentities && !assignment.markinganonymous;

export const CAUTIONS = {
  noPoints: "The Moodle assignment uses a scale, or no grade. Set its grade type to Point.",
  rubric:
    "The Moodle assignment is marked with a rubric or guide, so Moodle ignores grades that are sent. Set its grading method to Simple direct grading.",
  noComments: "Feedback comments are off in the Moodle assignment. Tick them under Feedback types.",
  noFiles: "Feedback files are off in the Moodle assignment. Tick them under Feedback types.",
  workflow:
    "The Moodle assignment has a marking workflow, so students see nothing until it is released. Until then, comments and files cannot be read back either.",
  blind:
    "Submissions are anonymous in Moodle, so grades stay out of its gradebook until you reveal identities there.",
};

export const toLmsAssignment = (url: string, assignment: MoodleAssignment): LmsAssignment => ({
  id: String(assignment.id),
  name: assignment.name,
  dates: datesOf(assignment),
  maxGrade: assignment.grade > 0 ? assignment.grade : null,
  takesFiles: uses(assignment, "assignsubmission_file"),
  isGroupWork: assignment.teamsubmission,
  url: `${url}/mod/assign/view.php?id=${assignment.cmid}`,
  cautions: [
    assignment.grade <= 0 && CAUTIONS.noPoints,
    !uses(assignment, "assignfeedback_comments") && CAUTIONS.noComments,
    !uses(assignment, "assignfeedback_file") && CAUTIONS.noFiles,
    assignment.markingworkflow && CAUTIONS.workflow,
    awaitsIdentities(assignment) && CAUTIONS.blind,
  ].filter((caution) => caution !== false),
});

/** The account's own courses, or those of them in which it has a capability, if the site can tell. */
export async function readCourses(client: MoodleClient, capability?: string): Promise<LmsCourse[]> {
  const ask = (capabilities?: string[]) =>
    client.read(GET_ASSIGNMENTS, { capabilities }, assignmentsReply);
  const { courses } = await ask(capability ? [capability] : undefined).catch((error) => {
    if (capability && isMoodleError(error, "invalidparameter")) return ask();
    throw error;
  });
  return courses.map(({ id, fullname }) => ({ id: String(id), name: fullname || `Course ${id}` }));
}

export async function readAssignments(client: MoodleClient, courseId: string) {
  const params = { courseids: [courseId] };
  const { courses } = await client.read(GET_ASSIGNMENTS, params, assignmentsReply);
  const course = courses.find(({ id }) => id === Number(courseId));
  if (course) return course.assignments;
  throw new LmsError(
    "refused",
    `This account is not enrolled in course ${courseId} of Moodle. The id is the number in the address of the course's page, course/view.php?id=…`,
  );
}
