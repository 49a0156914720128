import Big from "big.js";
import type { NotebookRun } from "@/lib/notebook/run";
import { QUIZ_OUTCOMES } from "../outcomes";
import type {
  NotebookQuestion,
  RebuiltNotebook,
  Score,
  ScoringOptions,
  ShownChoice,
} from "../types";

/** The share of the right choices ticked less that of the wrong ones, so ticking all earns nothing. */
function partialPoints(offered: ShownChoice[], max: number): number {
  const shareOf = (isRight: boolean) => {
    const some = offered.filter(({ right }) => right === isRight);
    return { ticked: some.filter(({ chosen }) => chosen).length, of: Math.max(1, some.length) };
  };
  const [right, wrong] = [shareOf(true), shareOf(false)];
  const earned = Math.max(0, right.ticked * wrong.of - wrong.ticked * right.of);
  const points = new Big(max).times(earned).div(right.of * wrong.of);
  return Math.min(max, points.round(2).toNumber());
}

export function score(
  { name, kind, max, cellIds }: NotebookQuestion,
  { cells }: RebuiltNotebook,
  _run: NotebookRun,
  { allOrNothing }: ScoringOptions,
): Score {
  const answer = cells.find(({ id }) => id === cellIds.at(-1));
  if (!answer) throw new Error(`The rebuilt quiz has no cell for "${name}".`);
  const { doubt } = answer.metadata;
  if (typeof doubt === "string") return { points: null, state: "needs_marking", detail: doubt };
  if (answer.role === "starter") return { points: 0, state: "unanswered" };
  if (kind === "manual") return { points: null, state: "needs_marking" };
  const offered = answer.choices?.filter(({ since }) => !since) ?? [];
  if (offered.every(({ right, chosen }) => right === chosen)) {
    return { points: max, state: "passed", outcome: QUIZ_OUTCOMES.passed };
  }
  const isDivisible = offered.filter(({ right }) => right).length > 1;
  const points = allOrNothing || !isDivisible ? 0 : partialPoints(offered, max);
  return points > 0
    ? { points, state: "partial" }
    : { points, state: "failed", outcome: QUIZ_OUTCOMES.failed };
}
