import { sumPoints } from "./arithmetic";
import type { Earned } from "./grade";
import { isAfterCutoff, latenessOf, penaltyOn } from "./penalty";
import type { Policy, Terms } from "./terms";

type Attempt = { submissionId: string; submittedAt?: string | null };
type Tested = Earned & { unreadable?: string | null };

/**
 * Of a student's attempts that are not set aside, oldest first, those that may count: one, or under
 * `best` several. Work from after the cut-off is passed over where there is any other.
 */
export function contendersAmong<A extends Attempt>(all: A[], policy: Policy, terms: Terms): A[] {
  if (all.length < 2) return all;
  const inTime = all.filter(
    (each) => terms.waived || !isAfterCutoff(each.submittedAt, terms.dates),
  );
  const eligible = inTime.length > 0 ? inTime : all;
  if (policy.counting === "best") return eligible;
  const chosen =
    policy.counting === "chosen" &&
    eligible.find(({ submissionId }) => submissionId === terms.chosenSubmissionId);
  return chosen ? [chosen] : eligible.slice(-1);
}

/**
 * The contender that counts: the one that could earn most, given its tests and its penalty, with a
 * tie going to the later. Markers' marks play no part, or lowering one would bring back an attempt
 * with the old mark. One that has yet to run counts until it has, as it might be the best.
 */
export function countedAmong<A extends Attempt>(
  contenders: A[],
  resultOf: (attempt: A) => Tested,
  policy: Policy,
  terms: Terms,
): A | undefined {
  if (contenders.length < 2) return contenders[0];
  function worth(attempt: A): number {
    const { auto, questions, max, unreadable } = resultOf(attempt);
    if (auto === null) return Infinity;
    // Work that could not be read has no scores, and must not pass for full marks.
    const earned = sumPoints(questions.map((each) => each.auto ?? (unreadable ? 0 : each.max)));
    const late = latenessOf(attempt.submittedAt, terms, policy.penalty);
    return sumPoints([earned, -penaltyOn({ earned, max }, late, policy.penalty)]);
  }
  const worths = contenders.map(worth);
  return contenders[worths.lastIndexOf(Math.max(...worths))];
}
