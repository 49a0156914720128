import { isDeepStrictEqual } from "node:util";
import type { CellResult, NotebookRun } from "@/lib/notebook/run";
import type { Output } from "@/lib/notebook/types";

function kindOf(output: Output): string {
  if (output.type === "stream") return output.name;
  return output.type === "error" ? output.name : Object.keys(output.data).sort().join();
}

/**
 * All that a mark can rest on, and the kinds of output. Their contents are left out, since times
 * and random numbers differ between any two runs.
 */
const aspectsOf = ({ state, value, checks, outputs }: CellResult) => ({
  "ends differently": state,
  "gives another value": value?.replace(/ at 0x[0-9a-f]+/g, ""),
  "has other check results": checks.map(({ label, conditions }) => [
    label,
    conditions.map(({ passed, weight }) => [passed, weight]),
  ]),
  "shows other kinds of output": [...new Set(outputs.map(kindOf))].sort(),
});

/** The first way in which two runs of one notebook differ, if they do. */
export function disagreement(one: NotebookRun, other: NotebookRun): string | undefined {
  const theirs = other.cells.map((cell) => new Map(Object.entries(aspectsOf(cell))));
  for (const [index, cell] of one.cells.entries()) {
    for (const [difference, aspect] of Object.entries(aspectsOf(cell))) {
      if (!isDeepStrictEqual(aspect, theirs[index]?.get(difference))) {
        return `code cell ${index + 1} ${difference}`;
      }
    }
  }
  return undefined;
}
