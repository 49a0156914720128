import { inspectWithRequirements } from "@/lib/assignments/versions";
import { isBlocking, type SourceProblem } from "@/lib/dialects/problems";
import type { Question } from "@/lib/dialects/questions";
import type { Reading } from "@/lib/dialects/reading";
import { awaitsExpansion, type SourceInspection } from "@/lib/dialects/source";
import { messageOf } from "@/lib/errors";
import { disagreement } from "@/lib/execution/disagreement";
import { prepareEngine } from "@/lib/execution/run-notebook";
import { AssignmentFault, type EngineChoice, type RunRequest } from "@/lib/execution/types";
import type { NotebookRun } from "@/lib/notebook/run";
import type { NamedBytes } from "@/lib/notebook/types";
import { storable, storableJson } from "@/lib/text/words";
import { type Conditions, execute, requestFor } from "./execute";
import { expandAutotests } from "./expand-autotests";
import { type RunnableSource, runnableSource } from "./runnable-source";

type Runs = Map<string, NotebookRun>;

const solutionsOf = (whole: RunnableSource, conditions: Conditions, engine: EngineChoice["name"]) =>
  whole.notebooks.map((source) => {
    const rebuilt = source.dialect.rebuild(source.notebook, source.notebook);
    return requestFor(whole, { source, rebuilt, files: whole.support }, conditions, engine);
  });

/** `reading` is the one given, with the expansions of any AUTOTEST lines. Keep it with the source. */
type RunInspection = SourceInspection & { reading: Reading };

async function inspectOnReference(
  files: NamedBytes[],
  unexpanded: RunnableSource,
  known: Question[],
  conditions: Conditions,
  given: Reading,
): Promise<{ inspection: RunInspection; source: RunnableSource; runs: Runs }> {
  const runs: Runs = new Map();
  const faults: SourceProblem[] = [];
  let [source, reading] = [unexpanded, given];
  try {
    const expanded = await expandAutotests(source, reading, conditions);
    faults.push(...expanded.faults);
    reading = expanded.reading;
    if (reading !== given) source = runnableSource(files, reading);
    for (const request of faults.length > 0 ? [] : solutionsOf(source, conditions, "reference")) {
      runs.set(request.path, await execute(request, conditions));
    }
  } catch (error) {
    if (!(error instanceof AssignmentFault)) throw error;
    faults.push({ severity: "error", message: error.message });
  }
  const read = inspectWithRequirements(files, source, known, faults.length > 0 ? undefined : runs);
  const problems = [...storableJson(faults), ...read.problems];
  return { inspection: { ...read, problems, reading }, source, runs };
}

/** Runs a source's own solutions, and lists what that shows with what reading it shows. */
export async function inspectByRunning(
  files: NamedBytes[],
  known: Question[],
  conditions: Conditions,
  reading: Reading = {},
): Promise<RunInspection> {
  const source = runnableSource(files, reading);
  return (await inspectOnReference(files, source, known, conditions, reading)).inspection;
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

/** The same, and then on the warm engine, which is chosen only if it gives the same results. */
export async function inspectOnBothEngines(
  files: NamedBytes[],
  known: Question[],
  conditions: Conditions,
  reading: Reading = {},
): Promise<RunInspection & { engine?: EngineChoice }> {
  const unexpanded = runnableSource(files, reading);
  const [first] = awaitsExpansion(unexpanded) ? [] : solutionsOf(unexpanded, conditions, "warm");
  if (first) void prepareEngine(first);
  const found = await inspectOnReference(files, unexpanded, known, conditions, reading);
  const { inspection, source, runs } = found;
  if (inspection.problems.some(isBlocking)) return inspection;
  const reason = await reasonAgainstWarm(solutionsOf(source, conditions, "warm"), runs, conditions);
  const engine: EngineChoice =
    reason === undefined ? { name: "warm" } : { name: "reference", reason: storable(reason) };
  return { ...inspection, engine };
}
