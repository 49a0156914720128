import { sumPoints } from "./arithmetic";
import type { Earned } from "./grade";
import { isAfterCutoff, latenessOf, penaltyOn } from "./penalty";
import type { Policy, Terms } from "./terms";

type Attempt = { submissionId: string; submittedAt?: string | null };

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
 * The contender that counts. Marks are compared after their penalties, and a tie goes to the later.
 * The one that leads on the tests is marked, and then gives way only to a higher finished total.
 * One that has yet to run counts until it has, so that no total is shown that it might beat.
 */
export function countedAmong<A extends Attempt>(
  contenders: A[],
  resultOf: (attempt: A) => Earned,
  policy: Policy,
  terms: Terms,
): A | undefined {
  if (contenders.length < 2) return contenders[0];
  function highest(part: "auto" | "total"): A | undefined {
    let best: { attempt: A; left: number } | undefined;
    for (const attempt of contenders) {
      const { [part]: earned, max } = resultOf(attempt);
      if (earned === null) continue;
      const late = latenessOf(attempt.submittedAt, terms, policy.penalty);
      const left = sumPoints([earned, -penaltyOn({ earned, max }, late, policy.penalty)]);
      if (!best || left >= best.left) best = { attempt, left };
    }
    return best?.attempt;
  }
  const isUnmarked = (attempt: A) => resultOf(attempt).total === null;
  const unknown = contenders.findLast((each) => isUnmarked(each) && resultOf(each).auto === null);
  const leader = unknown ?? highest("auto");
  return leader && isUnmarked(leader) ? leader : highest("total");
}
