import type { Assignment } from "@/lib/auth/access";
import { type Dates, isAfter } from "@/lib/marks/dates";

type Release = Pick<Assignment, "feedbackReleasedAt" | "feedbackAfterDeadline">;

/** Whether a student with these dates can read their marks. */
export function seesFeedback(release: Release, dates: Dates, now = new Date()): boolean {
  if (!release.feedbackReleasedAt) return false;
  const deadline = dates.dueAt ?? dates.cutoffAt;
  return !release.feedbackAfterDeadline || !deadline || isAfter(now.toISOString(), deadline);
}
