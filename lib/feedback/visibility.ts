import type { Assignment } from "@/lib/auth/access";
import type { Dates } from "@/lib/marks/dates";
import { deadlineOf, isPast } from "@/lib/marks/deadline";

type Deadlines = Pick<Assignment, "dueAt" | "cutoffAt" | "penalty">;
export type Release = Deadlines & Pick<Assignment, "feedbackReleasedAt" | "feedbackAfterDeadline">;

/** With any grace. A student who has no deadline, where the class has one, always has time. */
export function isOutOfTime(assignment: Deadlines, dates: Dates, now = new Date()): boolean {
  const deadline = deadlineOf(dates, assignment.penalty);
  if (deadline === null) return !assignment.dueAt && !assignment.cutoffAt;
  return isPast(deadline, now.getTime());
}

/** Whether these dates let a student read their marks. `showsFeedback` also looks at their work. */
export function seesFeedback(release: Release, dates: Dates, now = new Date()): boolean {
  if (!release.feedbackReleasedAt) return false;
  return !release.feedbackAfterDeadline || isOutOfTime(release, dates, now);
}
