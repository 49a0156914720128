import type { CellResult, CellState } from "@/lib/notebook/run";

const ENDINGS: Record<CellState, string> = {
  ok: "ended early",
  error: "raised an error",
  timed_out: "ran out of time",
  out_of_memory: "ran out of memory",
  crashed: "crashed Python",
  not_run: "was not run",
};

/** Completes a sentence that starts with the cell's name. */
export function describeEnding({ state, outputs, note }: CellResult): string {
  const raised = outputs.find((output) => output.type === "error");
  const cause = note ?? (raised && `${raised.name}: ${raised.message}`);
  return cause ? `${ENDINGS[state]}: ${cause}` : `${ENDINGS[state]}.`;
}
