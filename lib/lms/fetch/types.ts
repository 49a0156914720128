import type { CarriedCounts } from "@/lib/carry-over/describe";

export type FetchOutcome =
  | "new"
  | "new_attempt"
  | "unchanged"
  /** The work that counts here is later. */
  | "older"
  | "not_submitted"
  | "no_files"
  | "unknown"
  /** Not on the roster, and no student of the LMS's course either. */
  | "not_enrolled"
  | "too_large"
  | "failed"
  /** The fetch stopped first. */
  | "not_reached";

/** One student or group. Under anonymous marking it has only an outcome. */
export type FetchLine = {
  outcome: FetchOutcome;
  students: string[];
  enrolmentIds?: string[];
  group?: string;
  submittedAt?: string;
  draft?: boolean;
  files: string[];
  reason?: string;
};

export type FetchReport = {
  lines: FetchLine[];
  /** What became of the marks of earlier attempts. */
  marks: CarriedCounts;
  /** How many submissions went to be autograded. */
  queued: number;
};

export const isNew = ({ outcome }: FetchLine): boolean => ["new", "new_attempt"].includes(outcome);

/** Work is in the LMS that is not here. */
export const isLeftBehind = ({ outcome }: FetchLine): boolean =>
  ["unknown", "too_large", "failed", "not_reached"].includes(outcome);
