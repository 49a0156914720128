import type { DateOverride, Dates } from "@/lib/marks/dates";
import type { Policy } from "@/lib/marks/terms";

/** Only the fields that differ. */
export type Changed<T> = { before: Partial<T>; after: Partial<T> };

export type DeadlineRules = Dates & Policy & { lateEnrolmentDays: number | null };

/** Never the instructors' note, as the student reads their own activity. */
export type LoggedTerms = {
  extendedDueAt: string | null;
  extendedCutoffAt: string | null;
  lmsDates: DateOverride | null;
  lmsExcused: boolean;
  waived: boolean;
  excused: boolean;
  team: string | null;
  adjustment: number;
  adjustmentReason: string;
  chosenSubmissionId: string | null;
};

export type LoggedEnrolment = { enrolledAt: string | null; droppedAt: string | null };

/** Stored. Times are ISO instants, so that each reader sees them on their own clock. */
export type Happening =
  | ({ kind: "rules" } & Changed<DeadlineRules>)
  | { kind: "section"; section: string; before: DateOverride | null; after: DateOverride | null }
  | ({ kind: "terms" } & Changed<LoggedTerms>)
  | ({ kind: "enrolment" } & Changed<LoggedEnrolment>)
  /** Staff gave a member the attempt that their team had made without them. */
  | { kind: "team_work"; team: string; attempt: number }
  | { kind: "published" | "unpublished" | "quiz_opened" | "quiz_closed" }
  | { kind: "feedback_released" | "feedback_hidden" | "solutions_released" | "solutions_hidden" }
  | { kind: "solutions_downloaded" }
  | { kind: "checked"; version: number }
  | { kind: "downloaded"; version: number };
