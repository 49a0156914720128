import type { DeadlineRules } from "@/lib/activity/happening";
import type { Assignment } from "@/lib/auth/access";

export const isoOf = (date: Date | null): string | null => date?.toISOString() ?? null;

export function rulesOf(assignment: Assignment): DeadlineRules {
  const { opensAt, dueAt, cutoffAt, counting, penalty, missingIsZero, lateEnrolmentDays } =
    assignment;
  const dates = { opensAt: isoOf(opensAt), dueAt: isoOf(dueAt), cutoffAt: isoOf(cutoffAt) };
  return { ...dates, counting, penalty, missingIsZero, lateEnrolmentDays };
}

export const DATE_KEYS = ["opensAt", "dueAt", "cutoffAt"] as const;
