import { type Statement, statements } from "@/lib/notebook/python-lines";
import { stringValue } from "@/lib/notebook/python-literals";
import type { CheckCall, NotebookRun } from "@/lib/notebook/run";
import type { NotebookQuestion } from "../types";
import { blocksOf } from "./markers";
import type { SourceCell } from "./source-cells";

export type Label = NonNullable<NotebookQuestion["labels"]>[number];
type Condition = CheckCall["conditions"][number];

/** A label of the source's run, with the call that decides it. */
export type SeenLabel = Label & { call: CheckCall; cell: number };

export const isWaiting = (call: CheckCall): boolean => call.conditions.length === 0;

export const hasPassed = (call: CheckCall): boolean =>
  !isWaiting(call) && call.conditions.every(({ passed }) => passed);

export const isUsableWeight = (weight: number): boolean => Number.isFinite(weight) && weight >= 0;

export const weightOf = (conditions: Condition[]): number =>
  conditions.reduce((sum, { weight }) => sum + (isUsableWeight(weight) ? weight : 0), 0);

export const failuresOf = (call: CheckCall): string =>
  call.conditions.flatMap(({ passed, message }) => (passed ? [] : [message])).join("; ");

const stringsIn = (code: Statement[]): Set<string> =>
  new Set(
    code.flatMap(({ tokens }) => tokens.filter(({ kind }) => kind === "string").map(stringValue)),
  );

/**
 * A hidden block may add conditions to any call from there on. So in a cell that has one, a label
 * is visible only if it is spelt out above the first block and nowhere after.
 */
function hiddenTest(tests: string): (label: string) => boolean {
  const [block] = blocksOf(tests, "HIDDEN TESTS");
  if (!block) return () => false;
  const all = statements(tests);
  const above = stringsIn(all.filter(({ last }) => last < block.first));
  const after = stringsIn(all.filter(({ last }) => last >= block.first));
  return (label) => !above.has(label) || after.has(label);
}

/**
 * The last call of each label decides it. A waiting call never displaces a real one, because
 * `mo.stop(unanswered, check(label, []))` makes one whether or not it stops.
 */
export function seenLabels(cells: SourceCell[], run: NotebookRun): SeenLabel[] {
  const results = new Map(run.cells.map((result) => [result.id, result]));
  const seen = new Map<string, SeenLabel>();
  for (const { tests, testId: cellId, number } of cells) {
    const isHidden = hiddenTest(tests);
    for (const call of results.get(cellId)?.checks ?? []) {
      const { label } = call;
      const earlier = seen.get(label);
      const isRepeat = earlier !== undefined && !isWaiting(earlier.call);
      if (isRepeat && isWaiting(call)) continue;
      const repeats = isRepeat && earlier.cellId === cellId && { calls: (earlier.calls ?? 1) + 1 };
      const weight = weightOf(call.conditions);
      const hidden = isHidden(label);
      seen.set(label, { label, weight, hidden, cellId, ...repeats, call, cell: number });
    }
  }
  return [...seen.values()];
}
