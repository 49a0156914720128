import { expand } from "@/lib/dialects/nbgrader/expand";
import { placed } from "@/lib/dialects/nbgrader/preparation";
import type { SourceProblem } from "@/lib/dialects/problems";
import type { Reading } from "@/lib/dialects/reading";
import type { RunRequest } from "@/lib/execution/types";
import { type Conditions, execute, requestFor } from "./execute";
import type { RunnableSource } from "./runnable-source";

/** Runs the notebooks that have AUTOTEST lines to expand, and adds what they give to `reading`. */
export async function expandAutotests(
  whole: RunnableSource,
  reading: Reading,
  conditions: Conditions,
): Promise<{ reading: Reading; faults: SourceProblem[] }> {
  const faults: SourceProblem[] = [];
  const made: NonNullable<Reading["expansions"]> = {};
  for (const source of whole.notebooks) {
    const { path, notebook } = source;
    const pending = notebook.preparation?.pending;
    if (!pending) continue;
    const converse: RunRequest["converse"] = async (run) => {
      const outcome = await expand(pending, run);
      if ("digest" in outcome) made[path] = outcome;
      else faults.push(placed(notebook, path, outcome));
    };
    const work = { source, rebuilt: { cells: [], repairs: [] }, files: whole.support };
    await execute({ ...requestFor(whole, work, conditions, "reference"), converse }, conditions);
  }
  if (Object.keys(made).length === 0) return { reading, faults };
  return { reading: { ...reading, expansions: { ...reading.expansions, ...made } }, faults };
}
