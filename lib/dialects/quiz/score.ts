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
function partialPoints(kept: ShownChoice[], offered: number, max: number): number {
  const ticked = (isRight: boolean) =>
    kept.filter(({ right, chosen }) => chosen && right === isRight).length;
  const right = { ticked: ticked(true), of: kept.filter((choice) => choice.right).length };
  // A wrong choice that they left alone still counts, though it has since been changed or removed.
  const wrong = { ticked: ticked(false), of: Math.max(1, offered - right.of) };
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
  const { doubt, offered } = answer.metadata;
  if (typeof doubt === "string") return { points: null, state: "needs_marking", detail: doubt };
  if (answer.role === "starter") return { points: 0, state: "unanswered" };
  if (kind === "manual") return { points: null, state: "needs_marking" };
  const kept = answer.choices?.filter(({ since }) => !since) ?? [];
  if (kept.every(({ right, chosen }) => right === chosen)) {
    return { points: max, state: "passed", outcome: QUIZ_OUTCOMES.passed };
  }
  const isDivisible = kept.filter(({ right }) => right).length > 1;
  const points = allOrNothing || !isDivisible ? 0 : partialPoints(kept, Number(offered), max);
  return points > 0
    ? { points, state: "partial" }
    : { points, state: "failed", outcome: QUIZ_OUTCOMES.failed };
}
