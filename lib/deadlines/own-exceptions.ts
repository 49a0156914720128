import type { TermsRow } from "./resolve-terms";
import { isoOf } from "./rules";

/** What a student with no row has. */
export const NO_EXCEPTIONS: Omit<TermsRow, "assignmentId" | "enrolmentId"> = {
  ...{ extendedDueAt: null, extendedCutoffAt: null, lmsDates: null, lmsExcused: false },
  ...{ waived: false, excused: false, team: null, adjustment: 0, adjustmentReason: "" },
  ...{ chosenSubmissionId: null, note: "" },
};

export type Granted = ReturnType<typeof grantedIn>;

/** What an instructor edits for one student, by the names that `setTerms` takes. */
export function grantedIn(row = NO_EXCEPTIONS) {
  const { waived, excused, chosenSubmissionId, note } = row;
  return {
    extension: { dueAt: isoOf(row.extendedDueAt), cutoffAt: isoOf(row.extendedCutoffAt) },
    adjustment: { points: row.adjustment, reason: row.adjustmentReason },
    ...{ waived, excused, chosenSubmissionId, note },
  };
}
