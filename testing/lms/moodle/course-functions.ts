import {
  bool,
  formatString,
  int,
  list,
  MoodleException,
  noRecord,
  optional,
  raw,
  structure,
} from "./php";
import { flagsOf, groupOf, timesFor, workOf } from "./rules";
import { assignmentToGrade, type Call, define, requireEnrolled, userFor, warning } from "./service";
import { type Assignment, COURSE, isStaff, now, type User } from "./state";
import { AREAS, configsView, filesView, userView } from "./views";

function assignmentView({ site, caller }: Call, assignment: Assignment) {
  const times = timesFor(assignment, caller);
  const attached = { id: 0, files: assignment.attachments };
  return {
    id: assignment.id,
    cmid: assignment.cmid,
    course: COURSE.id,
    name: formatString(assignment.name),
    ...times,
    grade: assignment.maxGrade,
    nosubmissions: Number(!assignment.fileSubmissions),
    submissiondrafts: Number(assignment.drafts),
    requiresubmissionstatement: Number(assignment.statement),
    ...(assignment.statement && { submissionstatement: "<p>This is my own work.</p>" }),
    teamsubmission: Number(Boolean(assignment.groupIds)),
    requireallteammemberssubmit: Number(assignment.allMustSubmit),
    blindmarking: Number(assignment.blind),
    revealidentities: 0,
    markingworkflow: Number(assignment.workflow),
    markinganonymous: 0,
    configs: configsView(assignment),
    ...(times.allowsubmissionsfromdate <= now() && {
      intro: "",
      introattachments: filesView(site, assignment, AREAS.attachments, attached),
    }),
  };
}

function participantView({ site, caller }: Call, assignment: Assignment, user: User) {
  const groupid = groupOf(assignment, user);
  const recordid = assignment.blind ? 5000 - user.id : -1;
  return {
    ...(assignment.blind
      ? { id: user.id, fullname: `Participant ${recordid}` }
      : userView(site, user, caller)),
    recordid,
    submitted: workOf(assignment, user)?.status === "submitted",
    requiregrading: false,
    grantedextension: flagsOf(assignment, user).extensionduedate > 0,
    ...(groupid > 0 && { groupid, groupname: formatString(site.groups.get(groupid) ?? "") }),
  };
}

const page = <T>(rows: T[], from = 0, size = 0) => rows.slice(from, size ? from + size : undefined);

export const COURSE_FUNCTIONS = {
  core_enrol_get_enrolled_users: define(
    { courseid: int, options: optional(list(structure({ name: raw, value: raw }))) },
    ({ courseid, options = [] }, call) => {
      if (courseid !== COURSE.id) throw noRecord();
      requireEnrolled(call);
      const option = (wanted: string) => Number(options.find(({ name }) => name === wanted)?.value);
      const users = [...call.site.users.values()].filter(
        (user) => user.active || !option("onlyactive"),
      );
      return page(users, option("limitfrom") || 0, option("limitnumber")).map((user) =>
        userView(call.site, user, call.caller),
      );
    },
  ),

  mod_assign_get_assignments: define(
    { courseids: optional(list(int)), capabilities: optional(list(raw)) },
    ({ courseids = [COURSE.id], capabilities = [] }, call) => {
      const isMine = (id: number) => id === COURSE.id && call.caller.active;
      const isAble = isStaff(call.caller) || !capabilities.includes("mod/assign:grade");
      const assignments = [...call.site.assignments.values()].map((one) =>
        assignmentView(call, one),
      );
      const course = { ...COURSE, fullname: formatString(COURSE.fullname), assignments };
      const refusal = "User is not enrolled or does not have requested capability";
      return {
        courses: courseids.some(isMine) && isAble ? [course] : [],
        warnings: courseids
          .filter((id) => !isMine(id))
          .map((id) => warning(id, "2", refusal, "course")),
      };
    },
  ),

  core_course_get_course_module: define({ cmid: int }, ({ cmid }, { site, caller }) => {
    const assignment = [...site.assignments.values()].find((one) => one.cmid === cmid);
    if (!assignment) throw noRecord();
    const advancedgrading = [{ area: "submissions", method: assignment.rubric ? "rubric" : null }];
    return { cm: { id: cmid, ...(isStaff(caller) && { advancedgrading }) }, warnings: [] };
  }),

  mod_assign_list_participants: define(
    { assignid: int, groupid: int, filter: raw, skip: optional(int), limit: optional(int) },
    ({ assignid, skip, limit }, call) => {
      const assignment = assignmentToGrade(call, assignid);
      const users = page(call.site.students(), skip, limit);
      return users.map((user) => participantView(call, assignment, user));
    },
  ),

  mod_assign_get_participant: define(
    { assignid: int, userid: int, embeduser: optional(bool) },
    ({ assignid, userid }, call) => {
      const [assignment, user] = [assignmentToGrade(call, assignid), userFor(call, userid)];
      if (!user.active) throw new MoodleException("usernotincourse", "Not in this course.");
      if (call.site.settings.tableFiltered) {
        throw new MoodleException("userisfilteredout", "error/userisfilteredout");
      }
      return { ...participantView(call, assignment, user), ...timesFor(assignment, user) };
    },
  ),
};
