import { alpha, bool, int, list, noPermission, optional, structure } from "./php";
import {
  alone,
  attemptsOf,
  awaited,
  feedbackFor,
  flagsOf,
  gradeOf,
  gradingStatus,
  isOpen,
  ownerOf,
  storeWork,
  workOf,
} from "./rules";
import { assignmentFor, type Call, define, perAssignment, userFor, warning } from "./service";
import { type Assignment, isStaff, now, type Submission, type User } from "./state";
import { feedbackPlugins, gradeView, submissionView } from "./views";

function lastAttempt({ site, caller }: Call, assignment: Assignment, user: User) {
  const view = (row?: Submission) => row && submissionView(site, assignment, row);
  const work = workOf(assignment, user);
  const { locked, extensionduedate } = flagsOf(assignment, user);
  const canedit = user === caller && assignment.fileSubmissions && isOpen(assignment, user);
  return {
    submission: view(attemptsOf(assignment, alone(user)).at(-1)),
    ...(assignment.groupIds && {
      teamsubmission: view(work),
      submissiongroupmemberswhoneedtosubmit: awaited(site, assignment, user).map(({ id }) => id),
    }),
    canedit,
    cansubmit: canedit && work?.status === "draft",
    locked: Boolean(locked),
    extensionduedate: extensionduedate || null,
    gradingstatus: gradingStatus(assignment, user),
  };
}

function feedbackView({ site, caller }: Call, assignment: Assignment, user: User) {
  const feedback = feedbackFor(assignment, user, isStaff(caller));
  if (!feedback) return undefined;
  const { record, shown } = feedback;
  const outOf = assignment.maxGrade.toFixed(2);
  return {
    gradefordisplay: shown === null ? null : `${shown.toFixed(2)}&nbsp;/&nbsp;${outOf}`,
    ...(record && { grade: gradeView(record), plugins: feedbackPlugins(site, assignment, record) }),
  };
}

function previousAttempts({ site }: Call, assignment: Assignment, user: User) {
  const earlier = attemptsOf(assignment, ownerOf(assignment, user)).slice(0, -1).toReversed();
  if (earlier.length === 0) return undefined;
  return earlier.map((row) => {
    const record = gradeOf(assignment, user, row.attemptnumber);
    return {
      attemptnumber: row.attemptnumber,
      submission: submissionView(site, assignment, row),
      grade: record && gradeView(record),
      feedbackplugins: record && feedbackPlugins(site, assignment, record),
    };
  });
}

function assignmentToSubmit(call: Call, id: number): Assignment {
  if (isStaff(call.caller)) throw noPermission();
  return assignmentFor(call, id);
}

export const SUBMISSION_FUNCTIONS = {
  mod_assign_get_submissions: define(
    {
      assignmentids: list(int),
      status: optional(alpha),
      since: optional(int),
      before: optional(int),
    },
    ({ assignmentids, status, since = 0, before }, call) =>
      perAssignment(call, assignmentids, "submissions", (assignment) =>
        assignment.submissions
          .filter((row) => row === attemptsOf(assignment, row).at(-1))
          .filter((row) => !status || row.status === status)
          .filter(({ timemodified: at }) => at >= since && (!before || at <= before))
          .map((row) => submissionView(call.site, assignment, row)),
      ),
  ),

  mod_assign_get_submission_status: define(
    { assignid: int, userid: optional(int) },
    ({ assignid, userid }, call) => {
      const assignment = assignmentFor(call, assignid);
      const user = userFor(call, userid || call.caller.id);
      if (user !== call.caller && !isStaff(call.caller)) throw noPermission();
      return {
        lastattempt: isStaff(user) ? undefined : lastAttempt(call, assignment, user),
        feedback: feedbackView(call, assignment, user),
        previousattempts: previousAttempts(call, assignment, user),
        warnings: [],
      };
    },
  ),

  mod_assign_save_submission: define(
    { assignmentid: int, plugindata: structure({ files_filemanager: optional(int) }) },
    ({ assignmentid, plugindata }, call) => {
      const { site, caller } = call;
      const assignment = assignmentToSubmit(call, assignmentid);
      const refuse = (why: string) => [
        warning(assignmentid, "couldnotsavesubmission", "Could not save submission.", why),
      ];
      if (!isOpen(assignment, caller)) return refuse("The due date for this assignment has passed");
      const offered = site.drafts.get(`${caller.id}/${plugindata.files_filemanager}`) ?? [];
      if (offered.length === 0 || !assignment.fileSubmissions) {
        return refuse("Nothing was submitted");
      }
      const files = offered
        .filter(({ bytes }) => bytes.length <= assignment.maxBytes)
        .slice(0, assignment.maxFiles);
      if (files.length === 0) {
        // The earlier files have gone by the time that Moodle notices.
        workOf(assignment, caller)?.files.splice(0);
        return refuse("Nothing was submitted");
      }
      const status = assignment.drafts ? "draft" : "submitted";
      storeWork(site, assignment, caller, { status, timemodified: now(), files });
      return [];
    },
  ),

  mod_assign_submit_for_grading: define(
    { assignmentid: int, acceptsubmissionstatement: bool },
    ({ assignmentid, acceptsubmissionstatement: accepts }, call) => {
      const { site, caller } = call;
      const assignment = assignmentToSubmit(call, assignmentid);
      const isIn = workOf(assignment, caller)?.status === "submitted";
      if (isIn || !isOpen(assignment, caller) || (assignment.statement && !accepts)) {
        const message = "Could not submit assignment for grading.";
        const item = `User id: ${caller.id}, Assignment id: ${assignmentid} Notices:`;
        return [warning(assignmentid, "couldnotsubmitforgrading", message, item)];
      }
      storeWork(site, assignment, caller, { status: "submitted", timemodified: now() });
      return [];
    },
  ),
};
