import { inspectWithRequirements } from "@/lib/assignments/versions";
import { isBlocking } from "@/lib/dialects/problems";
import type { Question } from "@/lib/dialects/questions";
import type { Reading } from "@/lib/dialects/reading";
import type { SourceInspection } from "@/lib/dialects/source";
import { messageOf } from "@/lib/errors";
import { disagreement } from "@/lib/execution/disagreement";
import { prepareEngine } from "@/lib/execution/run-notebook";
import { AssignmentFault, type EngineChoice, type RunRequest } from "@/lib/execution/types";
import type { NotebookRun } from "@/lib/notebook/run";
import type { NamedBytes } from "@/lib/notebook/types";
import { storable } from "@/lib/text/words";
import { type Conditions, execute, requestFor } from "./execute";
import { type RunnableSource, runnableSource } from "./runnable-source";

type Runs = Map<string, NotebookRun>;

const solutionsOf = (whole: RunnableSource, conditions: Conditions, engine: EngineChoice["name"]) =>
  whole.notebooks.map((source) => {
    const rebuilt = source.dialect.rebuild(source.notebook, source.notebook);
    return requestFor(whole, { source, rebuilt, files: whole.support }, conditions, engine);
  });

async function inspectOnReference(
  files: NamedBytes[],
  source: RunnableSource,
  known: Question[],
  conditions: Conditions,
): Promise<{ inspection: SourceInspection; runs: Runs }> {
  const runs: Runs = new Map();
  try {
    for (const request of solutionsOf(source, conditions, "reference")) {
      runs.set(request.path, await execute(request, conditions));
    }
  } catch (error) {
    if (!(error instanceof AssignmentFault)) throw error;
    const inspection = inspectWithRequirements(files, source, known);
    inspection.problems.unshift({ severity: "error", message: error.message });
    return { inspection, runs };
  }
  return { inspection: inspectWithRequirements(files, source, known, runs), runs };
}

/** Runs a source's own solutions, and lists what that shows with what reading it shows. */
export async function inspectByRunning(
  files: NamedBytes[],
  known: Question[],
  conditions: Conditions,
  reading?: Reading,
): Promise<SourceInspection> {
  return (await inspectOnReference(files, runnableSource(files, reading), known, conditions))
    .inspection;
}

async function reasonAgainstWarm(requests: RunRequest[], expected: Runs, conditions: Conditions) {
  try {
    for (const request of requests) {
      const run = await execute(request, conditions);
      if (run.engine.name === "reference") return run.engine.reason;
      const reference = expected.get(request.path);
      const difference = reference && disagreement(reference, run);
      if (difference) return `On the warm engine, in ${request.path}, ${difference}.`;
    }
    return undefined;
  } catch (error) {
    conditions.signal?.throwIfAborted();
    return `The warm engine could not run the source. ${messageOf(error)}`;
  }
}

/**
 * The same, and then on the warm engine, which is chosen only if it gives the same results. Keep
 * the `reading` that comes back: running a source can add to it.
 */
export async function inspectOnBothEngines(
  files: NamedBytes[],
  known: Question[],
  conditions: Conditions,
  reading: Reading = {},
): Promise<SourceInspection & { reading: Reading; engine?: EngineChoice }> {
  const source = runnableSource(files, reading);
  const warm = solutionsOf(source, conditions, "warm");
  if (warm[0]) void prepareEngine(warm[0]);
  const { inspection, runs } = await inspectOnReference(files, source, known, conditions);
  if (inspection.problems.some(isBlocking)) return { ...inspection, reading };
  const reason = await reasonAgainstWarm(warm, runs, conditions);
  const engine: EngineChoice =
    reason === undefined ? { name: "warm" } : { name: "reference", reason: storable(reason) };
  return { ...inspection, reading, engine };
}
