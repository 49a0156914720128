import type { Score } from "@/lib/dialects/types";
import { pointsSoFar, sumPoints } from "@/lib/marks/arithmetic";
import type { QuestionResult, Result } from "@/lib/marks/result";
import { hasMoved, type Pair, pairById } from "./moves";

/** `marked` gets a mark that it lacked, and `unmarked` loses one until a marker gives another. */
export type Direction = "unmarked" | "down" | "up" | "marked" | "unchanged";

/** What a new version does to a mark that a person gave. */
export type Caution =
  | { kind: "hidden"; given: number; from: number | null; to: number | null }
  | { kind: "too_high"; given: number; max: number }
  | { kind: "set_aside"; given: number }
  | { kind: "restored"; given: number };

function cautionOf({ before, after }: Pair<QuestionResult>): Caution | null {
  const given = (after ?? before)?.manual ?? null;
  if (given === null) return null;
  if (!after) return { kind: "set_aside", given };
  if (after.points === null) return { kind: "too_high", given, max: after.max };
  if (!before) return { kind: "restored", given };
  const hides = after.kind === "auto" && before.auto !== after.auto;
  return hides && before.points === after.points
    ? { kind: "hidden", given, from: before.auto, to: after.auto }
    : null;
}

const isLost = ({ before, after }: Pair<QuestionResult>) =>
  after?.points === null && before?.points !== null;

const isGained = ({ before, after }: Pair<QuestionResult>) =>
  before?.points === null && after !== null && after.points !== null;

function directionOf(
  pairs: Pair<QuestionResult>[],
  change: number,
  losesTotal: boolean,
): Direction {
  if (losesTotal || pairs.some(isLost)) return "unmarked";
  if (change < 0) return "down";
  if (pairs.some(isGained)) return "marked";
  return change > 0 ? "up" : "unchanged";
}

const sideOf = ({ total, max, questions }: Result) => ({
  total,
  max,
  soFar: pointsSoFar(questions),
});

const markOf = (question: QuestionResult | null) =>
  question && { points: question.points, max: question.max };

/** How one submission's result would differ. `scores` are those behind `after`. */
export function impactOf(before: Result, after: Result, scores: Map<string, Score>) {
  const pairs = pairById(before.questions, after.questions);
  // A question that is unmarked on either side has not gone up or down.
  const comparable = pairs.filter((pair) => pair.before?.points !== null && !isLost(pair));
  const change = sumPoints(
    comparable.flatMap((pair) => [pair.after?.points ?? 0, -(pair.before?.points ?? 0)]),
  );
  const losesTotal = before.total !== null && after.total === null;
  return {
    direction: directionOf(pairs, change, losesTotal),
    change,
    before: sideOf(before),
    after: sideOf(after),
    questions: pairs.flatMap((pair) => {
      const caution = cautionOf(pair);
      if (!hasMoved(pair) && !caution) return [];
      const { state = null, outcome } = (pair.after?.manual === null && scores.get(pair.id)) || {};
      const [before, after] = [markOf(pair.before), markOf(pair.after)];
      return { id: pair.id, before, after, state, ...(outcome && { outcome }), caution };
    }),
  };
}
