import { notebookKernel } from "@/lib/notebook/ipynb";
import type { Notebook } from "@/lib/notebook/types";
import { isProtected, kindOf } from "./markup";
import { rFunctionsIn } from "./r-functions";

/** What a run in another language than Python needs to know of the source. */
export function kernelHints(source: Notebook): { sourceKernel?: string; exercises: string[] } {
  const editable = source.cells.filter(
    (cell) => cell.type === "code" && !isProtected(kindOf(cell)),
  );
  return {
    sourceKernel: notebookKernel(source),
    exercises: [...new Set(editable.flatMap((cell) => rFunctionsIn(cell.source)))],
  };
}
