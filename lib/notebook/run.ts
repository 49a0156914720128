import type { Output } from "./types";

/**
 * Whose code a cell holds. Where marimo cells define the same name, other cells see the definition
 * whose role is listed first here and, among equals, the last in the file.
 *
 * - `test`: the instructor's, and scored.
 * - `provided`: the instructor's, restored from the source.
 * - `answer`: a cell of the release that the student may change, and did.
 * - `added`: a cell that the student added.
 * - `starter`: a cell of the release that the student may change, and did not.
 */
export type CellRole = "test" | "provided" | "answer" | "added" | "starter";

export type PlannedCell = { id: string; source: string; role: CellRole };

export type CellState = "ok" | "error" | "timed_out" | "out_of_memory" | "crashed" | "not_run";

/** One call of mograder's `check`. No conditions means "waiting for your code". */
export type CheckCall = {
  label: string;
  conditions: { passed: boolean; message: string; weight: number }[];
};

export type CellResult = {
  id: string;
  /** For a test, `ok` is proof that it ran to its end. `mo.stop` ends a marimo cell as `ok`. */
  state: CellState;
  /** For people to read. Student code can forge these, so no mark depends on them. */
  outputs: Output[];
  /** The plain-text form of a Jupyter test's final expression, which may be partial credit. */
  value?: string;
  /** The calls that the instructor's code made while a marimo test cell ran, in order. */
  checks: CheckCall[];
  /** Why the state is not `ok`, when the outputs do not say: a limit, or a failed ancestor. */
  note?: string;
  durationMs: number;
};

/** `python` is null for an installed kernel that is not our own. */
export type Runtime = { python: string | null; platform: string };

export type NotebookRun = {
  /** One for each planned cell, in the plan's order. */
  cells: CellResult[];
  /** What the sandbox did, for staff: start, limits hit, restarts. */
  log: string;
  durationMs: number;
  /** Absent from older runs, and where there was no code to start a kernel for. */
  runtime?: Runtime;
};
