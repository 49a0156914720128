import { failedAncestor } from "@/lib/dialects/mograder/endings";
import { isWaiting } from "@/lib/dialects/mograder/labels";
import { OUTCOMES } from "@/lib/dialects/outcomes";
import type { RebuiltCell, Score } from "@/lib/dialects/types";
import type { CellResult, NotebookRun } from "@/lib/notebook/run";
import { digestOfValue } from "./digest";
import { failingLine, type Raised, steadyText, withoutResults } from "./error-text";
import type { Excerpt } from "./excerpt";

/** How an automatic question failed. `label` is for staff: it may quote a hidden test. */
export type Failure = { key: string; label: string };

/** One thing that went wrong. `detail` tells it from others that read the same. */
type Fault = { text: string; detail?: string };

const LONGEST_LABEL = 140;
const BAD_NEWS = /[✗✘❌]|\b(fail|wrong|incorrect|expected|error|raised)/i;

const raisedIn = (result: CellResult | undefined): Raised | undefined =>
  result?.outputs.findLast((output) => output.type === "error");

function errorFault(raised: Raised, test = ""): Fault {
  const line = failingLine(raised, test);
  const isCheck = /^(Assertion|ERROR$)/.test(raised.name);
  const message = isCheck
    ? withoutResults(raised.message, line ?? test)
    : steadyText(raised.message);
  const said = message || (isCheck ? line : undefined);
  const text = [steadyText(raised.name), said].filter(Boolean).join(": ");
  return { text, detail: isCheck ? line : undefined };
}

function partialFault({ outputs }: CellResult, test: string, points: string): Fault {
  const printed = outputs.flatMap((each) => (each.type === "stream" ? each.text.split("\n") : []));
  const lines = printed.slice(0, 200).map((line) => withoutResults(line, test));
  const bad = lines.filter((line) => BAD_NEWS.test(line));
  if (bad.length === 0) return { text: points, detail: lines.join("\n") };
  return { text: `${points}: ${[...new Set(bad)].join("; ")}` };
}

type Ran = { cells: RebuiltCell[]; run: NotebookRun };

function jupyterFaults({ plan, work }: Excerpt, { run }: Ran, score: Score): Fault[] {
  const resultOf = (id: string) => run.cells.find((result) => result.id === id);
  return [...plan.tests].flatMap(({ id, source }) => {
    const result = resultOf(id);
    if (result?.state === "ok") {
      return partialFault(result, source, `${score.points} of ${plan.question.max}`);
    }
    const raised = raisedIn(result);
    // A name is missing because the answer that should have defined it failed first.
    const isMissing = raised?.name === "NameError";
    const cause = isMissing && work.map((cell) => raisedIn(resultOf(cell.id))).find(Boolean);
    return cause ? errorFault(cause) : raised ? errorFault(raised, source) : [];
  });
}

function marimoFaults({ plan }: Excerpt, { cells, run }: Ran): Fault[] {
  return (plan.question.labels ?? []).flatMap(({ label, cellId, calls = 1 }): Fault | Fault[] => {
    const test = cells.find(({ id }) => id === cellId)?.source ?? "";
    const result = run.cells.find(({ id }) => id === cellId);
    const made = result?.checks.filter((call) => call.label === label && !isWaiting(call)) ?? [];
    if (made.length >= calls) {
      return (made.at(-1)?.conditions ?? []).flatMap(({ passed, message }, at) =>
        passed ? [] : { text: withoutResults(message, test) || label, detail: `${label} ${at}` },
      );
    }
    const cause = result?.state !== "ok" && failedAncestor(cellId, { cells, repairs: [] }, run);
    const inherited = cause ? raisedIn(cause) : undefined;
    const raised = inherited ?? raisedIn(result);
    if (raised) return errorFault(raised, inherited ? "" : test);
    return { text: steadyText(result?.note ?? `${label}: not reached`) };
  });
}

function choiceFaults({ work }: Excerpt): Fault[] {
  const chosen = work.flatMap(({ choices = [] }) => choices.filter((choice) => choice.chosen));
  return chosen.map(({ text }) => ({ text: `Chose “${text.replace(/\s+/g, " ")}”`, detail: text }));
}

/** Null unless an automatic question has been scored and fell short. */
export function failureOf(excerpt: Excerpt | undefined, ran: Ran | undefined, score: Score) {
  const { state } = score;
  if (state === "passed" || state === "needs_marking") return null;
  const isTold = excerpt && ran && ["failed", "partial", "not_run"].includes(state);
  const { labels, wording } = excerpt?.plan.question ?? {};
  const faultsOf = wording ? choiceFaults : labels ? marimoFaults : jupyterFaults;
  const faults = isTold ? faultsOf(excerpt, ran, score) : [];
  if (faults.length === 0) return { key: state, label: OUTCOMES[state] } satisfies Failure;
  const text = [...new Set(faults.map((fault) => fault.text))].join("; ");
  const label = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
  return { key: digestOfValue(faults), label: label.toWellFormed() } satisfies Failure;
}
