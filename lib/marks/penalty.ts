import Big from "big.js";
import { type Dates, dueOrCutoff, isAfter } from "./dates";

export type PenaltyRule = { graceMinutes: number } & (
  | { kind: "zero" }
  | {
      kind: "rate";
      /** For each day or hour begun since the grace ended. */
      percent: number;
      per: "day" | "hour";
      /** The most that is taken, in percent. */
      cap: number;
      of: "mark" | "maximum";
      /** Rounds what is left to a whole mark, as mograder does. */
      wholeMarks: boolean;
    }
);

export type Lateness = {
  /** Since the due time, grace or no grace. */
  seconds: number;
  /** Days or hours begun since the grace ended. */
  periods: number;
  /** What it costs. 0 within the grace, without a rule, or when waived. */
  percent: number;
  afterCutoff: boolean;
  waived: boolean;
};

/** A day is 24 hours, even one in which the clocks change. */
const PERIOD_MS = { day: 86_400_000, hour: 3_600_000 };

export const isAfterCutoff = (submittedAt: string | null | undefined, { cutoffAt }: Dates) =>
  Boolean(submittedAt && cutoffAt && isAfter(submittedAt, cutoffAt));

function priceOf(rule: PenaltyRule | null, lateMs: number) {
  const overMs = lateMs - (rule?.graceMinutes ?? 0) * 60_000;
  if (!rule || overMs <= 0) return { periods: 0, percent: 0 };
  if (rule.kind === "zero") return { periods: 0, percent: 100 };
  const periods = Math.ceil(overMs / PERIOD_MS[rule.per]);
  return { periods, percent: Math.min(new Big(rule.percent).times(periods).toNumber(), rule.cap) };
}

/** Null for work that is on time, or whose time is not known. After the cut-off it earns nothing. */
export function latenessOf(
  submittedAt: string | null | undefined,
  { dates, waived }: { dates: Dates; waived: boolean },
  rule: PenaltyRule | null,
): Lateness | null {
  const dueAt = dueOrCutoff(dates);
  if (!submittedAt || !dueAt || !isAfter(submittedAt, dueAt)) return null;
  const lateMs = Date.parse(submittedAt) - Date.parse(dueAt);
  const afterCutoff = isAfterCutoff(submittedAt, dates);
  const { periods, percent } = priceOf(rule, lateMs);
  const charged = waived ? 0 : afterCutoff ? 100 : percent;
  return { seconds: Math.ceil(lateMs / 1000), periods, percent: charged, afterCutoff, waived };
}

/** Python's `round` of the very float that mograder computes, so that ties fall its way. */
function wholeMarkLeft(earned: number, base: number, percent: number): number {
  const left = earned - (base * percent) / 100;
  return Math.abs(left % 1) === 0.5 ? 2 * Math.round(left / 2) : Math.round(left);
}

/** The marks that lateness takes from those earned: never less than none, or more than all. */
export function penaltyOn(
  { earned, max }: { earned: number; max: number },
  late: Lateness | null,
  rule: PenaltyRule | null,
): number {
  if (!late?.percent || earned <= 0) return 0;
  if (late.percent >= 100 || rule?.kind !== "rate") return earned;
  const base = rule.of === "mark" ? earned : max;
  const taken = rule.wholeMarks
    ? new Big(earned).minus(wholeMarkLeft(earned, base, late.percent))
    : new Big(base).times(late.percent).times("0.01");
  return Math.min(Math.max(taken.toNumber(), 0), earned);
}
