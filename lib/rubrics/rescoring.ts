import { type Rubric, scoreTicks, type Ticks } from "@/lib/marks/rubric";

/** All that an answer's points depend on, besides the rubric. */
export type Ticked = { ticks: Ticks; auto: number | null };

/** How many answers get other points, and how many of those are left with no mark from a marker. */
export type Rescoring = { rescored: number; unmarked: number };

export function rescore<T extends Ticked>(
  answers: T[],
  before: Rubric,
  after: Rubric,
  max: number,
) {
  return answers
    .map((answer) => ({
      ...answer,
      previousPoints: scoreTicks(before, answer.ticks, max, answer.auto),
      points: scoreTicks(after, answer.ticks, max, answer.auto),
    }))
    .filter(({ previousPoints, points }) => previousPoints !== points);
}

export const countOf = (answers: { count: number }[]): number =>
  answers.reduce((sum, { count }) => sum + count, 0);

export const tally = (changed: { count: number; points: number | null }[]): Rescoring => ({
  rescored: countOf(changed),
  unmarked: countOf(changed.filter(({ points }) => points === null)),
});
