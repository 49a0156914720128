import type { Transaction } from "@/db/client";
import type { Assignment, Course } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { LmsAssignment, LmsExceptions, LmsStudent } from "@/lib/integrations/lms/types";
import { type DateOverride, type Dates, datesFrom } from "@/lib/marks/dates";
import type { Link } from "../connection/stored";

/** What the LMS said of one assignment. */
export type Reading = { seen: LmsAssignment; exceptions: LmsExceptions };

/** All that syncing one assignment works with. `students` are those listed now, by enrolment. */
export type AssignmentSync = Reading & {
  tx: Transaction;
  actor: Actor;
  course: Course;
  lmsName: string;
  assignment: Assignment;
  link: Link;
  students: Map<string, LmsStudent>;
};

export const sectionDatesOf = ({ exceptions }: Reading, student: LmsStudent) =>
  exceptions.sections.find(({ section }) => section === student.sections[0])?.dates;

/** The dates that a student has in the LMS, given these of their own. */
export function datesInLms(
  reading: Reading,
  student: LmsStudent,
  lms?: DateOverride | null,
): Dates {
  const section = sectionDatesOf(reading, student);
  const { reason, ...dates } = datesFrom({ assignment: reading.seen.dates, section, lms });
  return dates;
}

export const exceptionsByUser = ({ exceptions }: Reading) =>
  new Map(exceptions.students.map((held) => [held.userId, held]));
