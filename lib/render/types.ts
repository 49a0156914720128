import type { ShownCell } from "@/lib/dialects/types";
import type { NotebookFormat } from "@/lib/notebook/types";

export type ShownNotebook = {
  path: string;
  format: NotebookFormat;
  language: string;
  cells: ShownCell[];
  /** The assignment's and the student's image files as data URLs, by path from the notebook. */
  images: Record<string, string>;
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
  /** Markdown, as are the comments on questions. */
  comment: string;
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
    /** The cell that the mark is shown beside. */
    anchor?: { notebook: string; cellId: string };
  }[];
  notebooks: ShownNotebook[];
};
