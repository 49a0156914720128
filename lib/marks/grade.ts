import { pointsSoFar, sumPoints } from "./arithmetic";
import { isAfter } from "./dates";
import { type Lateness, latenessOf, penaltyOn } from "./penalty";
import type { QuestionResult, Result } from "./result";
import type { Policy, Terms } from "./terms";

/** What one student gets for one assignment. A `Result` is what the work itself earned. */
export type Grade = {
  state: "awaited" | "missing" | "excused" | "handed_in";
  late: Lateness | null;
  /** Marks taken for lateness. Until marking is complete, from those given so far. */
  penalty: number;
  /** As far as it could be applied. */
  adjustment: number;
  /** What goes in a gradebook. Null is a blank. */
  total: number | null;
};

export type Earned = Pick<Result, "auto" | "total" | "max"> & {
  questions: Pick<QuestionResult, "auto" | "points" | "max">[];
};

export type HandedIn = { submittedAt?: string | null; result: Earned };

const NOTHING = { late: null, penalty: 0, adjustment: 0, total: null };

/** When a student with no work becomes `missing`, and when that becomes a zero. */
export function turningPoints({ dates: { dueAt, cutoffAt } }: Terms) {
  return { missingAt: dueAt ?? cutoffAt, zeroAt: cutoffAt ?? dueAt };
}

function gradeOfNoWork(policy: Policy, terms: Terms, now: string): Grade {
  const { missingAt, zeroAt } = turningPoints(terms);
  const isPast = (time: string | null) => !terms.dropped && time !== null && isAfter(now, time);
  if (!isPast(missingAt)) return { ...NOTHING, state: "awaited" };
  return { ...NOTHING, state: "missing", total: policy.missingIsZero && isPast(zeroAt) ? 0 : null };
}

/** An adjustment stops at 0 and at the maximum, but takes away no extra credit by itself. */
function fitted(adjustment: number, mark: number, max: number): number {
  if (adjustment < 0) return Math.max(adjustment, Math.min(0 - mark, 0));
  return adjustment && Math.min(adjustment, Math.max(sumPoints([max, -mark]), 0));
}

/** Derived on every read, so that moving a date corrects it. */
export function gradeOf(
  policy: Policy,
  terms: Terms,
  work: HandedIn | undefined,
  now: string,
): Grade {
  if (terms.excused) return { ...NOTHING, state: "excused" };
  if (!work) return gradeOfNoWork(policy, terms, now);
  const { total, max, questions } = work.result;
  const late = latenessOf(work.submittedAt, terms, policy.penalty);
  if (!late && !terms.adjustment) return { ...NOTHING, state: "handed_in", total };
  const earned = total ?? pointsSoFar(questions);
  const penalty = penaltyOn({ earned, max }, late, policy.penalty);
  const left = sumPoints([earned, -penalty]);
  const adjustment = total === null ? terms.adjustment : fitted(terms.adjustment, left, max);
  const final = total === null ? null : sumPoints([left, adjustment]);
  return { state: "handed_in", late, penalty, adjustment, total: final };
}
