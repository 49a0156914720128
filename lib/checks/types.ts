import type { ScoreState } from "@/lib/dialects/types";
import type { CellRole } from "@/lib/notebook/run";

/** Why something did not pass. Both are short, and plain text. */
export type Reason = { message: string; traceback?: string };

export type TestOutcome = {
  name: string;
  state: Exclude<ScoreState, "needs_marking">;
  reason?: Reason;
};

/** A cell other than a test that did not run to its end. `code` is its first lines. */
export type FailedCell = { notebook: string; role: CellRole; code: string; reason: Reason };

export type QuestionOutcome = {
  name: string;
  notebook: string;
  /** Only those that the release shows, which may be none. */
  tests: TestOutcome[];
  isByHand: boolean;
  /** The release says so. False is no promise that there are none. */
  hasHiddenTests: boolean;
  absence?: "unanswered" | "no_notebook";
  /** A cell that its tests need, where that is not the first to fail in its notebook. */
  cause?: FailedCell;
};

/** Stored, and sent to the student whole. It holds no marks, and no text that only the source has. */
export type CheckReport = {
  questions: QuestionOutcome[];
  /** One for each notebook in which a cell failed. */
  firstFailures: FailedCell[];
  repairs: string[];
  unreadable?: string;
};
