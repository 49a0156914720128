import type { ShownCell } from "@/lib/dialects/types";
import type { GradeStep } from "@/lib/marks/describe-grade";
import type { Note } from "@/lib/marks/judgement";
import type { Rubric, RubricItem } from "@/lib/marks/rubric";
import type { NotebookFormat } from "@/lib/notebook/types";

export type ShownNotebook = {
  path: string;
  format: NotebookFormat;
  language: string;
  cells: ShownCell[];
  /** The assignment's and the student's image files as data URLs, by path from the notebook. */
  images: Record<string, string>;
};

export type Anchor = { notebook: string; cellId: string };

/** A comment on a cell, or on one of its lines. */
export type FeedbackNote = Anchor & Pick<Note, "line" | "text">;

/** How a rubric came to a mark. */
export type Working = {
  start: { from: Rubric["start"]; points: number };
  /** Only those that the student has. */
  items: Pick<RubricItem, "label" | "points" | "extra">[];
  adjustment: number | null;
  /** Where the floor or cap moved the sum: how far, and to what. */
  limit?: { by: number; at: number };
};

/** A mark out of its maximum. `points` is null while it waits for a marker or a run. */
export type OutOf = { points: number | null; max: number };

/** What a new version did to marks that the student had already seen. */
export type Correction = {
  /** On the course's clock. */
  when: string;
  /** The instructor's, in plain text. */
  note: string;
  before: OutOf;
  /** Null until the work has been run again. */
  after: OutOf | null;
  /** Those that moved. A side is null where that version had no such question. */
  questions: { id: string; before: OutOf | null; after: OutOf | null }[];
  /** The student's total is another, after a penalty or an adjustment. */
  isBeforeSteps?: boolean;
};

/** All that a student is told about one assignment. It holds nothing they may not see. */
export type Feedback = {
  course: string;
  assignment: string;
  student: string;
  attempt: number;
  /** Null until marking is complete. */
  total: number | null;
  max: number;
  /** How lateness or an adjustment led from what the work earned to the total. */
  reckoning?: { earned: number | null; steps: GradeStep[] };
  /** The total leaves those out, as the page is for several students or for an alias. */
  isBeforeSteps?: boolean;
  excused?: boolean;
  /** Newest first. */
  corrections?: Correction[];
  /** Markdown, as are the comments on questions. */
  comment: string;
  /** Those that belong to no question. */
  notes?: FeedbackNote[];
  /** Says why there is no notebook to show, or that it is waiting to be run. */
  notice?: string;
  questions: {
    id: string;
    /** Null while unmarked. */
    points: number | null;
    max: number;
    /** A few words, such as "Tests passed" or "Timed out". */
    outcome: string;
    comment: string;
    working?: Working;
    notes?: FeedbackNote[];
    /** The cell that the mark is shown beside. */
    anchor?: Anchor;
  }[];
  notebooks: ShownNotebook[];
};
