import {
  alpha,
  bool,
  float,
  int,
  invalidParameter,
  list,
  noPermission,
  optional,
  type Parsed,
  raw,
  structure,
} from "./php";
import { alone, attemptsOf, groupOf, membersOf, setFlags } from "./rules";
import { saveGrade } from "./save-grade";
import { assignmentToGrade, type Call, define, perAssignment, userFor, warning } from "./service";
import { type Assignment, isStaff } from "./state";
import { gradeView } from "./views";

const ENTRY = {
  userid: int,
  grade: float,
  attemptnumber: int,
  addattempt: bool,
  workflowstate: alpha,
  plugindata: optional(
    structure({
      assignfeedbackcomments_editor: optional(structure({ text: raw, format: int })),
      files_filemanager: optional(int),
    }),
  ),
};

function saveEntry(call: Call, assignment: Assignment, entry: Parsed<typeof ENTRY>, all: boolean) {
  const { site, caller } = call;
  const user = userFor(call, entry.userid);
  const { assignfeedbackcomments_editor: editor, files_filemanager: draft } =
    entry.plugindata ?? {};
  const files = draft === undefined ? undefined : (site.drafts.get(`${caller.id}/${draft}`) ?? []);
  for (const member of all && assignment.groupIds ? membersOf(site, assignment, user) : [user]) {
    saveGrade(call, assignment, member, { ...entry, comment: editor?.text ?? "", files });
  }
  site.gradesLeft--;
}

export const GRADING_FUNCTIONS = {
  mod_assign_save_grade: define({ assignmentid: int, applytoall: bool, ...ENTRY }, (form, call) => {
    saveEntry(call, assignmentToGrade(call, form.assignmentid), form, form.applytoall);
    return null;
  }),

  mod_assign_save_grades: define(
    { assignmentid: int, applytoall: bool, grades: list(structure(ENTRY)) },
    ({ assignmentid, applytoall, grades }, call) => {
      const assignment = assignmentToGrade(call, assignmentid);
      if (applytoall && assignment.groupIds) {
        const groups = grades.map(({ userid }) => groupOf(assignment, userFor(call, userid)));
        if (new Set(groups).size < groups.length) throw invalidParameter();
      }
      for (const entry of grades) {
        if (call.site.gradesLeft > 0) saveEntry(call, assignment, entry, applytoall);
      }
      return null;
    },
  ),

  mod_assign_get_grades: define(
    { assignmentids: list(int), since: optional(int) },
    ({ assignmentids, since = 0 }, call) =>
      perAssignment(call, assignmentids, "grades", (assignment) =>
        assignment.grades
          .filter(({ timemodified }) => timemodified >= since)
          // It joins on the student's own row, which a member of a group may lack.
          .filter(({ userid, attemptnumber }) => {
            const own = attemptsOf(assignment, alone(userFor(call, userid)));
            return own.at(-1)?.attemptnumber === attemptnumber;
          })
          .map(gradeView),
      ),
  ),

  mod_assign_get_user_flags: define({ assignmentids: list(int) }, ({ assignmentids }, call) =>
    perAssignment(call, assignmentids, "userflags", (assignment) =>
      [...assignment.flags].map(([userid, flags]) => ({ userid, ...flags })),
    ),
  ),

  /** Changes the flag alone: nothing reaches the gradebook. */
  mod_assign_set_user_flags: define(
    { assignmentid: int, userflags: list(structure({ userid: int, workflowstate: alpha })) },
    ({ assignmentid, userflags }, call) => {
      const assignment = assignmentToGrade(call, assignmentid);
      return userflags.map(({ userid, workflowstate }) => {
        setFlags(assignment, userFor(call, userid), { workflowstate });
        return { id: call.site.nextId(), userid };
      });
    },
  ),

  mod_assign_get_user_mappings: define({ assignmentids: list(int) }, ({ assignmentids }, call) =>
    perAssignment(call, assignmentids, "mappings", () =>
      call.site.students().map(({ id }) => ({ id: 5000 - id, userid: id })),
    ),
  ),

  mod_assign_save_user_extensions: define(
    { assignmentid: int, userids: list(int), dates: list(int) },
    ({ assignmentid, userids, dates }, call) => {
      const assignment = assignmentToGrade(call, assignmentid);
      if (userids.length !== dates.length) {
        return [warning(assignmentid, "invalidparameters", "Invalid parameters.")];
      }
      const { duedate, allowsubmissionsfromdate } = assignment.times;
      return userids.flatMap((userid, index) => {
        const [user, date = 0] = [call.site.users.get(userid), dates[index]];
        if (!user?.active || (date > 0 && date < Math.max(duedate, allowsubmissionsfromdate))) {
          const message = "Could not grant submission date extensions.";
          return warning(assignmentid, "couldnotgrantextensions", message, `User id: ${userid}`);
        }
        setFlags(assignment, user, { extensionduedate: date });
        return [];
      });
    },
  ),

  gradereport_user_get_grade_items: define({ courseid: int, userid: int }, ({ userid }, call) => {
    if (!isStaff(call.caller)) throw noPermission();
    const gradeitems = [...call.site.assignments.values()].map((assignment) => {
      const { frozen } = assignment.book.get(userid) ?? {};
      return {
        itemmodule: "assign",
        iteminstance: assignment.id,
        itemnumber: 0,
        gradeishidden: assignment.hiddenInGradebook,
        gradeislocked: frozen === "untold" ? null : frozen === "locked",
        gradeisoverridden: frozen === "untold" ? null : frozen === "overridden",
      };
    });
    const total = { itemmodule: null, iteminstance: 1, itemnumber: null };
    return { usergrades: [{ userid, gradeitems: [...gradeitems, total] }], warnings: [] };
  }),
};
