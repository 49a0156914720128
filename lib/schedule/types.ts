import type { Status } from "@/lib/marks/result";

// Times are in milliseconds here.

/** In the order in which they catch up. */
export const STEPS = [
  "publish",
  "sync",
  "hand_in",
  "fetch",
  "autograde",
  "feedback",
  "post",
  "solutions",
] as const;

export type Step = (typeof STEPS)[number];

/**
 * What a step is for: by student or submission, the date or the grade that calls for it. It is due
 * again wherever that is no longer what it was done for.
 */
export type Covers = Record<string, string>;

export type Fault = {
  message: string;
  /** Whether the same again may work later. */
  mayPass: boolean;
  /** All but a few were done, and an instructor may go on without those. */
  isPartial?: boolean;
};

export type Failure = Fault & {
  covers: Covers;
  tries: number;
  since: number;
  at: number;
  retryAt: number | null;
};

export type Progress = {
  doneFor: Covers;
  doneAt: number | null;
  job: { id: string; covers: Covers } | null;
  failure: Failure | null;
  overlooked: string | null;
  resumedAt: number | null;
};

export type Switches = {
  enabled: boolean;
  publish: boolean;
  releaseFeedback: boolean;
  postGrades: boolean;
  releaseSolutions: boolean;
  quietMinutes: number;
};

export type Work = {
  id: string;
  status: Status;
  isRun: boolean;
  hasTotal: boolean;
  isDraft: boolean;
  isFlagged: boolean;
  /** The last change to any of its marks or comments, and the last by a person. */
  changedAt: number | null;
  markedAt: number | null;
};

export type Student = {
  id: string;
  opensAt: number | null;
  /** After any grace. */
  deadlineAt: number | null;
  cutoffAt: number | null;
  grade: number | "excused" | null;
  work?: Work;
};

/** Something that an instructor can also do, and undo, by hand. */
export type Release = { isOut: boolean; undoneAt: number | null };

/** All that a plan depends on, besides the time. */
export type Facts = Switches & {
  /** The class's. */
  opensAt: number | null;
  deadlineAt: number | null;
  gradeOnArrival: boolean;
  solutionsShare: number | null;
  revealSecrets: boolean;
  anonymous: boolean;
  hasProposal: boolean;
  /** Changes whenever earlier runs stop counting. */
  scheme: string;
  quiz: { isOpen: boolean; isKeyShown: boolean } | null;
  /** `target` changes when grades would go elsewhere, or on another scale. */
  lms: { name: string; takesFiles: boolean; target: string } | null;
  /** Without those who have dropped the course. */
  students: Student[];
  releases: Record<"publish" | "feedback" | "solutions", Release>;
  progress: Record<Step, Progress>;
};

export type Reason =
  | "no_opening"
  | "no_deadline"
  | "no_cutoff"
  | "no_work"
  | "no_lms"
  | "opening"
  | "deadline"
  | "cutoff"
  | "poll"
  | "sync"
  | "share"
  | "answering"
  | "collection"
  | "not_run"
  | "running"
  | "failed_runs"
  | "unreadable"
  | "unmarked"
  | "flagged"
  | "proposal"
  | "quiet"
  | "drafts"
  | "anonymous"
  | "hidden"
  | "key"
  | "key_shown"
  | "withdrawn";

export type Wait = { reason: Reason; count?: number; until?: number };

export type Line = {
  step: Step;
  state: "due" | "running" | "waiting" | "failed" | "undone" | "done";
  /** Whom it is due for. */
  covers: Covers;
  waits: Wait[];
  /** Its last failure, for as long as what failed is still to be done. */
  failure: Failure | null;
};
