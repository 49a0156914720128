import type { GradePart, HeldGrade, OutgoingGrade } from "@/lib/integrations/lms/types";

export const PART_NAMES: Record<GradePart, string> = {
  grade: "grade",
  comment: "comment",
  file: "feedback file",
};

export const TAKEN_BACK = "This takes back the grade that was posted earlier.";

/** Null is a blank. */
export type LmsGrade = number | "excused" | null;

export const gradeIn = ({ excused, grade }: HeldGrade): LmsGrade => (excused ? "excused" : grade);

/** Stored. The stamps say what it was made from: see stamps.ts. */
export type PostedGrade = {
  grade: LmsGrade;
  parts: GradePart[];
  submissionId: string | null;
  gradeStamp: string;
  /** Null where only the grade went. */
  feedbackStamp: string | null;
  /** When it was last sent, rather than found to be there. */
  sentAt?: string;
};

export type PostOutcome =
  /** In a dry run. */
  | "ready"
  | "posted"
  | "unchanged"
  /** There is no grade to send. */
  | "skipped"
  /** It goes only if the instructor insists. */
  | "held"
  | "refused"
  /** It was sent, and the LMS does not have it. */
  | "not_arrived"
  /** The post stopped before this one was confirmed. */
  | "not_reached";

/** `edited`: somebody changed it in the LMS. `replaced`: its work is not what was marked. */
export type Doubt = "edited" | "replaced";

export type PostLine = {
  enrolmentId: string;
  name: string;
  handle: string;
  outcome: PostOutcome;
  /** On our scale. */
  total: number | null;
  /** On the LMS's. */
  grade: LmsGrade;
  /** There is no grade any more, so a blank replaces the one that was posted. */
  takesBack?: boolean;
  /** What the LMS held beforehand. Undefined where it was not asked. */
  previous?: LmsGrade;
  /** What was sent, or would be. */
  parts: GradePart[];
  /** Whether or not they were overruled. */
  doubts: Doubt[];
  /** Why the student cannot see it yet. */
  hidden?: string;
  notes: string[];
};

export type PostReport = {
  dryRun: boolean;
  max: number;
  maxGrade: number;
  lines: PostLine[];
  notes: string[];
};

/** Enrolment ids. A list lets an instructor overrule just what a dry run showed. */
type Whom = string[] | "all";

export type PostInput = {
  assignmentId: string;
  dryRun: boolean;
  /** Everybody, if left out. */
  enrolmentIds?: string[];
  /** Both go unless they are turned off. */
  comments?: boolean;
  files?: boolean;
  /** Skip whoever has time left when their turn comes. */
  afterDeadline?: boolean;
  /** Feedback files from elsewhere, in place of our own. */
  pageOf?: (handle: string) => Promise<OutgoingGrade["file"]>;
  /** Show the grades, where the LMS holds them back. */
  reveal?: boolean;
  despite?: Partial<Record<Doubt, Whom>>;
};

/** They have a grade here that the LMS is not known to hold. */
export const isUndelivered = ({ outcome }: PostLine): boolean =>
  ["held", "refused", "not_arrived", "not_reached"].includes(outcome);
