import type { Files } from "../course-files";

type Times = { opensAt?: Date | null; dueAt?: Date | null; cutoffAt?: Date | null };

/** What a student sees there. A grade that is held back is null. */
export type SeenInLms = {
  grade: number | "excused" | null;
  /** As plain text. */
  comments: string[];
  files: { name: string; text: string }[];
};

/** What a test can do to a fake site on loopback, whichever LMS it is. Each fake offers more. */
export type FakeLms = {
  kind: "moodle" | "canvas";
  url: string;
  /** A teacher's. */
  token: string;
  courseId: string;
  /** All that it has been asked. */
  requests: unknown[];
  /** Gives the user's id. */
  enrol(student: { name: string; email?: string; section?: string }): string;
  drop(userId: string): void;
  /** Gives its id. `groups` makes it group work: user ids by the group's name. */
  addAssignment(
    assignment: { name: string; maxGrade?: number; groups?: Record<string, string[]> } & Times,
  ): string;
  setDates(assignmentId: string, times: Times): void;
  extend(assignmentId: string, userId: string, dueAt: Date): void;
  dueAtFor(assignmentId: string, userId: string): Date | null;
  submit(assignmentId: string, userId: string, files: Files, at?: Date): void;
  /** As a teacher would, on the site itself. */
  gradeByHand(assignmentId: string, userId: string, grade: number, comment?: string): void;
  seenBy(assignmentId: string, userId: string): SeenInLms;
  /** From now on this student's grade does not arrive, in the least noticeable way that the LMS has. */
  dropGrades(assignmentId: string, userId: string): void;
  /** Refuses the token, and gives a new one. */
  renewToken(): string;
  /** Takes so many more grades, then loses the last one's reply and is down until `mend`. */
  breakAfter(grades: number): void;
  mend(): void;
  close(): Promise<void>;
};
