import { pointsSoFar, sumOfMax } from "@/lib/marks/arithmetic";

type Marked = { id: string; points: number | null; max: number };

/** One question, or file, under two versions. A side is null where that version lacks it. */
export type Pair<Q> = { id: string; before: Q | null; after: Q | null };

/** In the newer version's order, and then those that it lacks. */
export function pairById<Q extends { id: string }>(before: Q[], after: Q[]): Pair<Q>[] {
  const byId = (all: Q[]) => new Map(all.map((question) => [question.id, question]));
  const [was, is] = [byId(before), byId(after)];
  return [...new Set([...is.keys(), ...was.keys()])].map((id) => ({
    id,
    before: was.get(id) ?? null,
    after: is.get(id) ?? null,
  }));
}

export const hasMoved = ({ before, after }: Pair<Marked>): boolean =>
  before?.points !== after?.points || before?.max !== after?.max;

export function totalOf(questions: Marked[]) {
  const isComplete = questions.length > 0 && questions.every(({ points }) => points !== null);
  return { points: isComplete ? pointsSoFar(questions) : null, max: sumOfMax(questions) };
}
