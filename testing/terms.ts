import type { Dates } from "@/lib/marks/dates";
import type { PenaltyRule } from "@/lib/marks/penalty";
import type { Terms } from "@/lib/marks/terms";

export const DUE = "2026-03-27T17:00:00.000Z";

export const hoursLate = (hours: number, due = DUE): string =>
  new Date(Date.parse(due) + Math.round(hours * 3_600_000)).toISOString();

export const termsOf = ({
  dueAt = DUE,
  cutoffAt = null,
  ...rest
}: Partial<Terms & Dates> = {}): Terms => ({
  dates: { opensAt: null, dueAt, cutoffAt, reason: "class" },
  ...{ waived: false, excused: false, dropped: false, team: null },
  ...{ adjustment: 0, adjustmentReason: "", chosenSubmissionId: null },
  ...rest,
});

type Rate = Extract<PenaltyRule, { kind: "rate" }>;

/** 10% of the mark a day. */
export const rateOf = (changes: Partial<Rate> = {}): Rate => ({
  ...{ kind: "rate", graceMinutes: 0, percent: 10, per: "day" },
  ...{ cap: 100, of: "mark", wholeMarks: false },
  ...changes,
});
