import type { Random } from "./random";

/** By student, then by test. */
export type Marks = Record<string, Record<string, number | null>>;

/** A function to write. In an answer, `$a` and `$b` stand for names that the student chooses. */
export type Question = {
  name: string;
  parameters: string;
  prompt: string;
  /** Python conditions. */
  visible: string[];
  hidden: string[];
  /** Passes both tests. The first is the instructor's. */
  right: [string, ...string[]];
  /** Passes the visible test only. */
  partly: string[];
  /** Passes neither. */
  wrong: string[];
};

export type Assignment = {
  title: string;
  /** The instructor's cells above the questions. */
  setup: string[];
  /** The libraries that those cells import. */
  libraries: string[];
  files: Record<string, string>;
  questions: Question[];
  /** The code of a cell that the student adds. No two values of `number` give the same code. */
  ownCell(random: Random, number: number): string;
  /** What every submission shows, and so what a grader must render. */
  figures: number;
  tables: number;
};

export type Student = {
  name: string;
  /** Whole definitions by question. An unanswered question has none. */
  answers: Map<string, string>;
  ownCell: string;
  marks: Record<string, number>;
};

/** `test` is set where the cell's running without an error is what passes that test. */
export type BareCell = { source: string; test?: string };

/** A course folder's files by path, and the cells that grading each student's work has to run. */
export type Course = { files: Record<string, string>; cells: Record<string, BareCell[]> };
