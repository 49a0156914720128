import Big from "big.js";
import { LmsError } from "../lms/error";
import type { GradeCheck, OpenAssignment, OutgoingGrade } from "../lms/types";
import { GRADE_INDIVIDUALLY, gradingRefusal, STILL_ANONYMOUS } from "./assignments";
import { planComment, sendComment } from "./comments";
import type { Context } from "./context";
import { type CanvasSubmission, submissionSchema } from "./replies";

type Grade = OutgoingGrade["grade"];

/** Canvas adds floats to get `entered_score`, and may keep only two decimals. */
const isSame = (held: number, sent: number | null) =>
  sent !== null &&
  [sent, new Big(sent).round(2).toNumber()].some((each) => Math.abs(each - held) < 1e-9);

/** By what was entered, as `score` is after Canvas's late policy, which must have taken nothing. */
function holds({ excused, entered_score, points_deducted }: CanvasSubmission, grade: Grade) {
  if (grade === "excused" || excused) return excused && grade === "excused";
  if (typeof entered_score !== "number") return grade === null;
  return isSame(entered_score, grade) && !points_deducted;
}

/** Our own penalty is off already, so Canvas is told that the work is not late. */
function gradeFields(grade: Grade) {
  if (grade === "excused") return { "submission[excuse]": true };
  if (grade === null) return { "submission[posted_grade]": "" };
  return {
    "submission[posted_grade]": new Big(grade).toFixed(),
    "submission[late_policy_status]": "none",
  };
}

function whyHidden({ assignment }: Context, submission: CanvasSubmission): string | undefined {
  if (submission.posted_at) return undefined;
  if (assignment.anonymize_students) return STILL_ANONYMOUS;
  return assignment.post_manually ? "Canvas hides it until grades are posted." : undefined;
}

export function gradesOf(
  context: Context,
): Required<Pick<OpenAssignment, "expectGrades" | "checkGrade" | "sendGrade">> {
  const meant = new Map<string, Grade>();
  let knowsAll = false;

  /** Canvas copies a grade to the whole group, but for those who are excused. */
  async function harmsTeammate(own: CanvasSubmission, grade: number | null): Promise<boolean> {
    const members = (await context.groupOf(own.user_id))?.members ?? [];
    for (const id of members.filter((each) => each !== own.user_id)) {
      const theirs = meant.get(id);
      if (theirs === grade || theirs === "excused") continue;
      if (theirs !== undefined) return true;
      const held = (await context.readSubmission(id))?.entered_score;
      const movesWithUs = !knowsAll && held === own.entered_score;
      if (typeof held === "number" && !isSame(held, grade) && !movesWithUs) return true;
    }
    return false;
  }

  async function refusalFor(submission: CanvasSubmission, { userId, grade }: OutgoingGrade) {
    meant.set(userId, grade);
    const refusal = gradingRefusal(context.assignment);
    const isOwn = context.assignment.grade_group_students_individually;
    if (refusal || grade === "excused" || isOwn) return refusal;
    if (holds(submission, grade) || !(await harmsTeammate(submission, grade))) return undefined;
    return `Canvas would give this grade to a teammate whose grade is different. ${GRADE_INDIVIDUALLY}`;
  }

  return {
    expectGrades(grades) {
      meant.clear();
      for (const { userId, grade } of grades) meant.set(userId, grade);
      knowsAll = true;
    },

    async checkGrade(outgoing): Promise<GradeCheck> {
      const submission = await context.readSubmission(outgoing.userId);
      if (!submission) return { differs: ["grade"], unsupported: [] };
      const { differs } = await planComment(context, submission, outgoing);
      return {
        held: {
          grade: submission.entered_score ?? null,
          deducted: submission.points_deducted ?? 0,
          excused: submission.excused,
          hasWork: Boolean(submission.submitted_at),
          refusal: await refusalFor(submission, outgoing),
          hidden: whyHidden(context, submission),
        },
        differs: holds(submission, outgoing.grade) ? differs : ["grade", ...differs],
        unsupported: [],
      };
    },

    async sendGrade(outgoing) {
      const { userId, grade } = outgoing;
      const submission = await context.readSubmission(userId);
      if (!submission) {
        throw new LmsError(
          "refused",
          "In Canvas, this assignment is not assigned to this student.",
        );
      }
      const refusal = await refusalFor(submission, outgoing);
      if (refusal) throw new LmsError("refused", refusal);
      if (!holds(submission, grade)) {
        const path = context.submissionPath(userId);
        await context.client.write("PUT", path, gradeFields(grade), submissionSchema);
      }
      await sendComment(context, submission, outgoing);
    },
  };
}
