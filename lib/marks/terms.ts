import type { OwnDates } from "./dates";
import type { PenaltyRule } from "./penalty";

export type Counting = "latest" | "best" | "chosen";

/** How an assignment turns anybody's attempts into a grade. */
export type Policy = {
  counting: Counting;
  penalty: PenaltyRule | null;
  /** Whether no work by the cut-off, or without one by the due time, is a 0 rather than a blank. */
  missingIsZero: boolean;
};

/** All that sets one student apart in one assignment. */
export type Terms = {
  dates: OwnDates;
  /** Lateness costs nothing, and work from after the cut-off counts like any other. */
  waived: boolean;
  excused: boolean;
  /** They have left the course. Their work is kept, and none is expected. */
  dropped: boolean;
  team: string | null;
  /** Marks added or taken for this student alone, after any penalty. */
  adjustment: number;
  /** The student reads this. */
  adjustmentReason: string;
  chosenSubmissionId: string | null;
};
