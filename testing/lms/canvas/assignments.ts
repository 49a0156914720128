import {
  ASSIGNMENT,
  assignmentIn,
  type Call,
  COURSE,
  existing,
  includes,
  invalid,
  paged,
  permit,
  type Route,
} from "./http";
import { newAssignment } from "./rules";
import { type Assignment, type CanvasTimes, type Override, TIMES } from "./site";

function assignmentJson(call: Call, assignment: Assignment) {
  const { groupSet, overrides, submissions, ...fields } = assignment;
  // Unless it is told not to, Canvas shows a teacher the latest date of any section.
  const isAdjusted = call.params.get("override_assignment_dates") !== "false";
  const dues = overrides.flatMap((each) => (each.course_section_id && each.due_at) || []);
  const isUnposted = submissions.size === 0 || [...submissions.values()].some((s) => !s.postedAt);
  return {
    ...fields,
    ...(isAdjusted && dues.length > 0 && { due_at: new Date(Math.max(...dues.map(Number))) }),
    ...(includes(call, "overrides") && { overrides }),
    anonymize_students: fields.anonymous_grading && isUnposted,
    group_category_id: groupSet?.id ?? null,
    html_url: `${call.site.url}/courses/${call.site.courseId}/assignments/${fields.id}`,
  };
}

/** A date that is not sent is left out, and an empty one is null. */
function timesIn({ params }: Call, wrapper: string): Partial<CanvasTimes> {
  const times: Partial<CanvasTimes> = {};
  for (const key of TIMES) {
    const text = params.get(`${wrapper}[${key}]`);
    if (text === null) continue;
    if (text && Number.isNaN(Date.parse(text)))
      throw invalid(key, "Invalid datetime for attribute");
    times[key] = text ? new Date(Math.floor(Date.parse(text) / 1000) * 1000) : null;
  }
  const { unlock_at, due_at, lock_at } = times;
  if (due_at && ((lock_at && lock_at < due_at) || (unlock_at && unlock_at > due_at))) {
    throw invalid("due_at", "must be between availability dates");
  }
  return times;
}

function createAssignment(call: Call) {
  const field = (name: string) => call.params.get(`assignment[${name}]`);
  permit(call.site.may.manageAssignments);
  const name = field("name");
  if (!name || name.length > 255) throw invalid("name", "must have 1 to 255 characters");
  const types = call.params.getAll("assignment[submission_types][]");
  const url = field("external_tool_tag_attributes][url");
  const new_tab = field("external_tool_tag_attributes][new_tab") === "true";
  const assignment = newAssignment(call.site, {
    ...{ name, ...timesIn(call, "assignment"), description: field("description") },
    points_possible: field("points_possible") ? Number(field("points_possible")) : null,
    submission_types: types.length > 0 ? types : ["none"],
    published: field("published") === "true",
    ...(url &&
      types.includes("external_tool") && { external_tool_tag_attributes: { url, new_tab } }),
  });
  return { status: 201, body: assignmentJson(call, assignment) };
}

function studentsIn(call: Call, replaced?: Override): string[] {
  const ids = call.params.getAll("assignment_override[student_ids][]");
  if (ids.some((id) => (call.site.people.get(id)?.state ?? "deleted") === "deleted")) {
    throw invalid("student_ids", "unknown student ids");
  }
  const others = assignmentIn(call).overrides.filter((each) => each !== replaced);
  if (others.some(({ student_ids }) => student_ids?.some((id) => ids.includes(id)))) {
    throw invalid("assignment_override_students", "already belongs to an assignment override");
  }
  return ids;
}

function createOverride(call: Call) {
  const field = (name: string) => call.params.get(`assignment_override[${name}]`) ?? undefined;
  permit(call.site.may.manageAssignments);
  const student_ids = studentsIn(call);
  const [title, group_id, course_section_id] = ["title", "group_id", "course_section_id"].map(
    field,
  );
  if (student_ids.length > 0 && !title) throw invalid("title", "title required with student_ids");
  if (student_ids.length === 0 && !group_id && !course_section_id) {
    throw invalid("set", "one of student_ids, group_id, or course_section_id is required");
  }
  const others = group_id ? { group_id } : { course_section_id };
  const override = {
    ...{ id: call.site.newId(), title: title ?? "", ...timesIn(call, "assignment_override") },
    ...(student_ids.length > 0 ? { student_ids } : others),
  };
  assignmentIn(call).overrides.push(override);
  return { status: 201, body: override };
}

function overrideIn(call: Call): Override {
  permit(call.site.may.manageAssignments);
  return existing(assignmentIn(call).overrides.find(({ id }) => id === call.ids.override));
}

function updateOverride(call: Call) {
  const override = overrideIn(call);
  const [ids, times] = [studentsIn(call, override), timesIn(call, "assignment_override")];
  for (const key of TIMES) delete override[key];
  Object.assign(override, times);
  if (override.student_ids && ids.length > 0) override.student_ids = ids;
  override.title = call.params.get("assignment_override[title]") ?? override.title;
  return { body: override };
}

function deleteOverride(call: Call) {
  const [assignment, override] = [assignmentIn(call), overrideIn(call)];
  assignment.overrides = assignment.overrides.filter((each) => each !== override);
  return { body: override };
}

function listAssignments(call: Call) {
  return paged(
    call,
    [...call.site.assignments.values()].map((each) => assignmentJson(call, each)),
  );
}

export const assignmentRoutes: Route[] = [
  ["GET", `${COURSE}/assignments`, listAssignments],
  ["POST", `${COURSE}/assignments`, createAssignment],
  ["GET", ASSIGNMENT, (call) => ({ body: assignmentJson(call, assignmentIn(call)) })],
  ["GET", `${ASSIGNMENT}/overrides`, (call) => paged(call, assignmentIn(call).overrides)],
  ["POST", `${ASSIGNMENT}/overrides`, createOverride],
  ["PUT", `${ASSIGNMENT}/overrides/:override`, updateOverride],
  ["DELETE", `${ASSIGNMENT}/overrides/:override`, deleteOverride],
];
