import { inspectWithRequirements } from "@/lib/assignments/versions";
import type { Question } from "@/lib/dialects/questions";
import { readSource, type SourceInspection } from "@/lib/dialects/source";
import { readEnvironmentSpec } from "@/lib/execution/requirements";
import { AssignmentFault } from "@/lib/execution/types";
import type { NotebookRun } from "@/lib/notebook/run";
import type { NamedBytes } from "@/lib/notebook/types";
import { type Conditions, execute } from "./execute";

/** Runs a source's own solutions, and lists what that shows with what reading it shows. */
export async function inspectByRunning(
  files: NamedBytes[],
  known: Question[],
  conditions: Conditions,
): Promise<SourceInspection> {
  const source = readSource(files);
  const environment = readEnvironmentSpec(files).spec;
  const runs = new Map<string, NotebookRun>();
  try {
    for (const original of source.notebooks) {
      const solved = original.dialect.rebuild(original.notebook, original.notebook);
      const setting = { ...conditions, files: source.support, environment };
      runs.set(original.path, await execute(original, solved, setting));
    }
  } catch (error) {
    if (!(error instanceof AssignmentFault)) throw error;
    const unrun = inspectWithRequirements(files, source, known);
    return {
      ...unrun,
      problems: [{ severity: "error", message: error.message }, ...unrun.problems],
    };
  }
  return inspectWithRequirements(files, source, known, runs);
}
