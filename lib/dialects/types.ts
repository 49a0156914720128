import type { CellRole, CellState, NotebookRun } from "@/lib/notebook/run";
import type { Cell, MimeBundle, Notebook, NotebookFormat, Output } from "@/lib/notebook/types";
import type { Wording } from "./quiz/match";

export type DialectId =
  "nbgrader" | "mograder" | "jupygrader" | "quiz" | "headings" | "marimo-headings";

/** A fault in a source. Only an `error`, which would leak a solution or misplace marks, blocks it. */
export type Problem = {
  severity: "error" | "warning";
  message: string;
  /** Counted from 1, as the author sees the notebook. */
  cell?: number;
  /** Of the cell, or else of the file, counted from 1. */
  line?: number;
};

export type NotebookQuestion = {
  /** nbgrader's grade id or mograder's key. */
  name: string;
  kind: "auto" | "manual";
  max: number;
  /** Ids of the rebuilt cells that belong to it: tests, or the answer or task to read. */
  cellIds: string[];
  /** mograder: the labels that the source's run gave this key. */
  labels?: {
    label: string;
    weight: number;
    hidden: boolean;
    cellId: string;
    /** Set where the cell calls the label more than once: only that last call can earn it. */
    calls?: number;
  }[];
  /** A quiz's questions have no names of their own, and are known by this. */
  wording?: Wording;
  /** For staff only. */
  guide?: { modelAnswer?: { type: Cell["type"]; source: string }; markScheme?: string };
};

export type Inspection = {
  /** In the notebook's order. */
  questions: NotebookQuestion[];
  problems: Problem[];
  /** The default of the all-or-nothing setting. */
  allOrNothing: boolean;
};

export type Repair = {
  kind:
    | "restored"
    | "reinserted"
    | "duplicate"
    | "retyped"
    | "moved"
    | "metadata"
    | "renamed"
    | "missing"
    | "file";
  /** A whole sentence for the marker. It never quotes a solution or hidden test. */
  message: string;
  cellId?: string;
};

/** One of a quiz question's choices, against the key. `since` is a change after it was answered. */
export type ShownChoice = {
  text: string;
  chosen: boolean;
  right: boolean;
  since?: "added" | "removed";
};

export type RebuiltCell = Cell & {
  role: CellRole;
  /** The source holds hidden tests or a mark scheme. */
  secret: boolean;
  /** What is run, where that is not the source as it is shown. */
  runs?: string;
  /** Of a quiz's answer, whose source then lists those that were ticked. */
  choices?: ShownChoice[];
};

export type RebuiltNotebook = { cells: RebuiltCell[]; repairs: Repair[] };

export type ScoreState =
  | "passed"
  | "partial"
  | "failed"
  | "unanswered"
  | "needs_marking"
  | Exclude<CellState, "ok" | "error">;

export type Score = {
  /** Null when a person must mark it. */
  points: number | null;
  state: ScoreState;
  /** What to call the state, where no test was run. */
  outcome?: string;
  /** For staff: what went wrong, naming the cell. It may quote hidden tests. */
  detail?: string;
};

export type ScoringOptions = { allOrNothing: boolean };

/** A cell ready to be rendered for one reader. */
export type ShownCell = {
  id: string;
  type: Cell["type"];
  source: string;
  role: CellRole;
  attachments?: Record<string, MimeBundle>;
  /** marimo's `hide_code`: the output is the content, and the code is folded away. */
  hideCode: boolean;
  outputs: Output[];
  /** Absent when the cell is prose or the notebook has not been run. */
  state?: CellState;
  /** Shown under the cell: why it did not finish, or that its output is withheld. */
  note?: string;
  /** Hidden tests or a mark scheme were taken out, so its lines are not those that a marker sees. */
  concealed?: boolean;
  /** Shown in place of the source. */
  choices?: ShownChoice[];
};

/** One authoring format. Every method is pure, and works on one notebook. */
export interface Dialect {
  id: DialectId;
  /** As it is shown to instructors, such as in "It is read as nbgrader". */
  name: string;
  format: NotebookFormat;
  /** Whether the notebook carries this dialect's markup. */
  detect(notebook: Notebook): boolean;
  /** The markup in the notebook that no other dialect uses, such as "3 grader-only cells". */
  markupIn?(notebook: Notebook): string[];
  /** Detection takes it only where no other dialect finds a question. */
  isLastResort?: boolean;
  /**
   * The questions and every problem at once. Without a run the answer is the best that reading
   * gives; `run` is that of `rebuild(source, source)`.
   */
  inspect(source: Notebook, run?: NotebookRun): Inspection;
  /** What students receive. Only for a source whose inspection has no error. */
  release(source: Notebook, assignmentName: string): Notebook;
  /** The student's answers and added cells among the instructor's protected cells. Never throws. */
  rebuild(source: Notebook, submitted: Notebook): RebuiltNotebook;
  /** A submission less what its answer cells still hold of the tests of `earlier` sources. */
  withoutOldTests?(source: Notebook, submitted: Notebook, earlier: Notebook[]): Notebook;
  /** `run` holds a result for every rebuilt code cell. */
  score(
    question: NotebookQuestion,
    rebuilt: RebuiltNotebook,
    run: NotebookRun,
    options: ScoringOptions,
  ): Score;
  /** The ids of a question's cells in the source, where the rebuilt cells have ids of their own. */
  sourceCellsOf?(source: Notebook, question: NotebookQuestion): string[];
  /** The source with another maximum for one question. Throws a `UserError` if it cannot be set. */
  withPoints?(source: Notebook, question: NotebookQuestion, max: number): Notebook;
  /** A secret cell's source as released, and the passages that this leaves out. */
  conceal(cell: RebuiltCell): { source: string; secrets: string[] };
}
