import { definedNames, mentionedNames } from "@/lib/notebook/python-names";
import type { CellResult, CellState, NotebookRun } from "@/lib/notebook/run";
import type { RebuiltNotebook } from "../types";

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

/** The cell that failed first along the chain of those whose names this one needs. */
export function failedAncestor(id: string, { cells }: RebuiltNotebook, run: NotebookRun) {
  const sources = new Map(cells.map((cell) => [cell.id, cell.source]));
  const failures = new Map(
    run.cells
      .filter((result) => result.state !== "ok" && result.id !== id)
      .map((result) => [result, definedNames(sources.get(result.id) ?? "")]),
  );
  let found: CellResult | undefined;
  do {
    const needed = mentionedNames(sources.get(found?.id ?? id) ?? "");
    const [parent] = failures.entries().find(([, names]) => !names.isDisjointFrom(needed)) ?? [];
    if (!parent) break;
    failures.delete(parent);
    found = parent;
  } while (found.state === "not_run");
  return found;
}
