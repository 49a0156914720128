import type { CellResult, CheckCall, NotebookRun } from "@/lib/notebook/run";
import type {
  NotebookQuestion,
  RebuiltNotebook,
  Score,
  ScoreState,
  ScoringOptions,
} from "../types";
import { describeEnding, failedAncestor } from "./endings";
import { failuresOf, hasPassed, isWaiting, type Label, weightOf } from "./labels";
import { roundToTenth } from "./round";

/** What became of one label. `state` is never `needs_marking`. */
type Outcome = { earned: number; state: ScoreState; detail?: string };

/** Sums of the same weights in another order may differ in their last digits. */
const WEIGHT_TOLERANCE = 1e-9;

const INTERRUPTIONS: ScoreState[] = ["timed_out", "out_of_memory", "crashed", "not_run"];

/**
 * Conditions may be made from the student's data. If there are fewer than the source had, the
 * missing ones are unproven; if there are more, they share the source's weight.
 */
function reached({ label, weight }: Label, call: CheckCall): Outcome {
  const total = weightOf(call.conditions);
  const passed = weightOf(call.conditions.filter((condition) => condition.passed));
  const isShort = total < weight * (1 - WEIGHT_TOLERANCE);
  if (hasPassed(call) && !isShort) return { earned: weight, state: "passed" };
  const earned = total > weight ? (weight * passed) / total : passed;
  const faults = [
    failuresOf(call),
    isShort && `its conditions weigh ${total}, where the source's weigh ${weight}`,
  ];
  return { earned, state: "failed", detail: `${label}: ${faults.filter(Boolean).join("; ")}` };
}

const nameOf = (id: string, { cells }: RebuiltNotebook): string =>
  `cell ${cells.findIndex((cell) => cell.id === id) + 1}`;

const stateAfter = ({ state }: CellResult): ScoreState =>
  state === "ok" || state === "error" ? "failed" : state;

function unreached({ label, cellId }: Label, rebuilt: RebuiltNotebook, run: NotebookRun): Outcome {
  const opening = `${label}: not reached, because ${nameOf(cellId, rebuilt)}`;
  const result = run.cells.find(({ id }) => id === cellId);
  if (!result) return { earned: 0, state: "not_run", detail: `${opening} was not run.` };
  const lastCall = result.checks.at(-1);
  if (result.state === "ok" && lastCall && isWaiting(lastCall)) {
    return { earned: 0, state: "unanswered", detail: `${opening} is waiting for an answer.` };
  }
  const detail = `${opening} ${describeEnding(result)}`;
  const mayBeInherited = result.state === "not_run" || result.state === "error";
  const cause = mayBeInherited ? failedAncestor(cellId, rebuilt, run) : undefined;
  if (!cause) return { earned: 0, state: stateAfter(result), detail };
  // An answer that hit a limit says more than that its check was not run.
  const hitLimit = result.state === "not_run" && cause.state !== "error";
  return {
    earned: 0,
    state: stateAfter(hitLimit ? cause : result),
    detail: `${detail}\nIt depends on ${nameOf(cause.id, rebuilt)}, which ${describeEnding(cause)}`,
  };
}

/** Only the cell in which the source made a label's call can earn it. */
function outcomeOf(label: Label, rebuilt: RebuiltNotebook, run: NotebookRun): Outcome {
  const result = run.cells.find(({ id }) => id === label.cellId);
  const calls =
    result?.checks.filter((call) => call.label === label.label && !isWaiting(call)) ?? [];
  const last = calls.length >= (label.calls ?? 1) ? calls.at(-1) : undefined;
  return last ? reached(label, last) : unreached(label, rebuilt, run);
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function detailOf(lines: (string | undefined)[]): Pick<Score, "detail"> {
  const detail = lines.filter(Boolean).join("\n");
  return detail ? { detail } : {};
}

export function looksUnanswered(
  { cellIds }: NotebookQuestion,
  { cells }: RebuiltNotebook,
): boolean {
  const isUntouched = (id: string) => {
    const at = cells.findIndex((cell) => cell.id === id);
    const beside = [cells[at - 1], cells[at + 1]];
    return cells[at]?.role === "starter" && beside.every((cell) => cell?.role !== "added");
  };
  return cellIds.length > 0 && cellIds.every(isUntouched);
}

function forMarker(
  question: NotebookQuestion,
  rebuilt: RebuiltNotebook,
  outcomes: Outcome[],
): Score {
  const passes = outcomes.filter(({ state }) => state === "passed").length;
  const lines = [
    looksUnanswered(question, rebuilt)
      ? "This looks unanswered: it is as released, with no cell added beside it."
      : undefined,
    outcomes.length > 0 ? `As guidance, ${passes} of ${outcomes.length} checks passed.` : undefined,
    ...outcomes.map(({ detail }) => detail),
  ];
  return { points: null, state: "needs_marking", ...detailOf(lines) };
}

function stateOf(outcomes: Outcome[], points: number): ScoreState {
  const states = outcomes.map(({ state }) => state);
  const interruption = INTERRUPTIONS.find((state) => states.includes(state));
  if (interruption) return interruption;
  if (points > 0) return "partial";
  return states.every((state) => state === "unanswered") ? "unanswered" : "failed";
}

export function score(
  question: NotebookQuestion,
  rebuilt: RebuiltNotebook,
  run: NotebookRun,
  { allOrNothing }: ScoringOptions,
): Score {
  const { kind, max, labels = [] } = question;
  const outcomes = labels.map((label) => outcomeOf(label, rebuilt, run));
  if (kind === "manual") return forMarker(question, rebuilt, outcomes);
  if (labels.length === 0) {
    const detail = "The source has not been run, so the weights of its checks are not known.";
    return { points: null, state: "needs_marking", detail };
  }
  if (outcomes.every(({ state }) => state === "passed")) return { points: max, state: "passed" };
  const total = sum(labels.map(({ weight }) => weight));
  const earned = sum(outcomes.map((outcome) => outcome.earned));
  const points =
    allOrNothing || total === 0 ? 0 : Math.min(max, roundToTenth((max * earned) / total));
  const state = stateOf(outcomes, points);
  return { points, state, ...detailOf(outcomes.map(({ detail }) => detail)) };
}
