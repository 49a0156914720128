import type { LmsFile } from "@/lib/integrations/lms/types";
import { asStored } from "./comment";
import type { Context } from "./context";
import { isMoodleError } from "./faults";
import { readRows } from "./lists";
import { grade, gradeItemsReply } from "./replies";
import { attemptBefore, readStatus, workIn } from "./submissions";

const GET_GRADE_ITEMS = "gradereport_user_get_grade_items";

/** A grade can be committed a little after the time that it bears. */
const OVERLAP_SECONDS = 10;

export const RELEASED = "released";

export type Feedback = { comment: string; files: LmsFile[] };

export type Held = {
  grade: number | null;
  /** When not, `grade` is null for want of knowing. */
  isGradeShown: boolean;
  /** Undefined when there may be some that Moodle does not show, as before a release. */
  feedback?: Feedback;
  /** When the grade or its feedback was last saved, in Unix seconds, if that is known. */
  savedAt?: number;
  workflowState: string;
  isWithheld: boolean;
  isInGradebook: boolean;
  hasWork: boolean;
};

/** Moodle gives only the whole class's grades, so each look asks for those that have changed. */
function gradeLog({ client, assignment }: Context) {
  const rows = new Map<string, Awaited<ReturnType<typeof readChanged>>[number]>();
  let newest = 0;
  const readChanged = () =>
    readRows(client, assignment.id, "grades", grade, {
      since: Math.max(0, newest - OVERLAP_SECONDS),
    });
  return async (userId: number, attempt: number) => {
    for (const row of await readChanged()) {
      const key = `${row.userid}/${row.attemptnumber}`;
      if (row.timemodified >= (rows.get(key)?.timemodified ?? 0)) rows.set(key, row);
      newest = Math.max(newest, row.timemodified);
    }
    return rows.get(`${userId}/${attempt}`);
  };
}

export function heldReader(context: Context) {
  const { client, assignment } = context;
  const readRecord = gradeLog(context);

  async function workflowStateOf(userId: number, shown?: string): Promise<string> {
    if (assignment.markingworkflow && shown) return shown;
    const flags = await (assignment.markingworkflow ? context.readFlags() : context.firstFlags());
    return flags.get(userId)?.workflowstate ?? "";
  }

  return async (userId: number): Promise<Held> => {
    const status = await readStatus(client, assignment, userId);
    const { feedback, lastattempt } = status;
    const work = workIn(status, assignment);
    const attempt = work?.attemptnumber ?? 0;
    const workflowState = await workflowStateOf(userId, lastattempt?.gradingstatus);
    const isWithheld = assignment.markingworkflow && workflowState !== RELEASED;
    const listed = feedback?.grade ? undefined : await readRecord(userId, attempt);
    const record = feedback?.grade ?? listed;
    const isBlank = !record || (record.grade === null && listed?.grader === -1);
    const earlier = isBlank ? attemptBefore(status, assignment) : undefined;
    const { comment = "", files = [] } = earlier?.feedbackplugins ?? feedback?.plugins ?? {};
    // The class's grades leave out a member of a group who has no submission row of their own.
    const isUnlisted = assignment.teamsubmission && !lastattempt?.submission;
    const isUnseen = isWithheld && !feedback?.grade && (!isBlank || isUnlisted);
    return {
      grade: (earlier?.grade ?? record)?.grade ?? null,
      isGradeShown: !(isUnseen && isUnlisted),
      feedback: isUnseen ? undefined : { comment: asStored(comment, client.url), files },
      savedAt: listed?.timemodified,
      workflowState,
      isWithheld,
      isInGradebook: Boolean(feedback?.gradefordisplay),
      hasWork: work?.status === "submitted" || work?.status === "reopened",
    };
  };
}

/** The gradebook's side of a grade, where the site will tell it. Without it, a lock shows on reading back. */
export async function readGradeItem({ client, courseId, assignment }: Context, userid: number) {
  if (!(await client.offers(GET_GRADE_ITEMS))) return undefined;
  try {
    const params = { courseid: courseId, userid };
    const { usergrades } = await client.read(GET_GRADE_ITEMS, params, gradeItemsReply);
    return usergrades[0]?.gradeitems.find(
      (item) =>
        item.itemmodule === "assign" && item.iteminstance === assignment.id && !item.itemnumber,
    );
  } catch (error) {
    if (isMoodleError(error, "nopermissions", "nopermissiontoviewgrades")) return undefined;
    throw error;
  }
}

export type GradeItem = Awaited<ReturnType<typeof readGradeItem>>;
