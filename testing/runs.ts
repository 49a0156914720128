import { type EngineRun, runNotebook } from "@/lib/execution/run-notebook";
import type { Limits, RunRequest } from "@/lib/execution/types";
import type { CellResult, CellRole } from "@/lib/notebook/run";
import type { NotebookFormat, Output } from "@/lib/notebook/types";

/** Cells by id, in order. */
export type Plan = Record<string, [CellRole, string]>;

type RunOptions = Partial<Omit<RunRequest, "files" | "limits">> & {
  files?: Record<string, string>;
  limits?: Partial<Limits>;
};

export function runRequest(format: NotebookFormat, plan: Plan, options: RunOptions = {}) {
  const files = Object.entries(options.files ?? {});
  return {
    format,
    path: format === "marimo" ? "work.py" : "work.ipynb",
    language: "python",
    cells: Object.entries(plan).map(([id, [role, source]]) => ({ id, role, source })),
    environment: { requirements: [] },
    ...options,
    files: files.map(([path, text]) => ({ path, bytes: Buffer.from(text) })),
    limits: { cellSeconds: 60, notebookSeconds: 170, memoryMb: 1024, ...options.limits },
  } satisfies RunRequest;
}

/** Everything that a reader would see of these outputs, as one string. */
export const textOf = (outputs: Output[]): string =>
  outputs
    .flatMap((output) => {
      if (output.type === "stream") return output.text;
      if (output.type === "error") return [output.name, output.message, ...output.traceback];
      return Object.values(output.data);
    })
    .join("\n");

export type PlanRun = EngineRun & {
  cell(id: string): CellResult;
  text(id: string): string;
  states: Record<string, string>;
};

export function readable(run: EngineRun): PlanRun {
  const cell = (id: string) => {
    const found = run.cells.find((each) => each.id === id);
    if (!found) throw new Error(`The run has no cell ${id}`);
    return found;
  };
  const states = Object.fromEntries(run.cells.map(({ id, state }) => [id, state]));
  return { ...run, cell, text: (id) => textOf(cell(id).outputs), states };
}

export const runPlan = async (...given: Parameters<typeof runRequest>): Promise<PlanRun> =>
  readable(await runNotebook(runRequest(...given)));
