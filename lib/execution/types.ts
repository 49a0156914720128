import type { CellResult, PlannedCell } from "@/lib/notebook/run";
import type { NamedBytes, NotebookFormat } from "@/lib/notebook/types";
import type { Import } from "./imports";

export type Limits = {
  cellSeconds: number;
  notebookSeconds: number;
  memoryMb: number;
  /** The cores that a run is kept to. Without it, a run may use any, and its libraries one. */
  cpus?: number;
};

/** What a source asks for. With no requirements it gets the default environment. */
export type EnvironmentSpec = { requirements: string[] };

/** The engine that a notebook ran on, or that a version's submissions are to run on. */
export type EngineChoice = { name: "warm" } | { name: "reference"; reason: string };

export type RunRequest = {
  format: NotebookFormat;
  /** The notebook's path among `files`: its folder is the working directory. It is never written. */
  path: string;
  /** The source's Jupyter language, such as `python`. */
  language: string;
  /** The kernel that the source names. It counts only for a language other than Python. */
  sourceKernel?: string;
  /** The functions that the source leaves to its students, which R's tests must not replace. */
  exercises?: string[];
  /** The code cells, in file order. */
  cells: PlannedCell[];
  /** For a Jupyter notebook: runs more code after the cells, choosing each by the last's result. */
  converse?: (run: (code: string) => Promise<CellResult>) => Promise<void>;
  /** Called each time that a cell has been run. */
  onCellRun?: () => void;
  /** Copied into a scratch folder that the run may change. */
  files: NamedBytes[];
  environment: EnvironmentSpec;
  /** The name of a Jupyter kernel installed on the worker, in place of the one for `language`. */
  kernel?: string;
  /** Whether the run shares the worker's network. */
  network?: boolean;
  limits: Limits;
  /** Asks for the warm engine, with these libraries imported ahead. */
  preload?: Import[];
  /** Our own demo code, which may run where there is no sandbox. */
  trusted?: boolean;
  /** Aborting ends the run at once and rejects with the signal's reason. */
  signal?: AbortSignal;
};

export type SandboxStatus = { available: true } | { available: false; reason: string; fix: string };

/** The assignment cannot be run as written, say for a package that does not exist. */
export class AssignmentFault extends Error {
  override name = "AssignmentFault";
}

/** There is no sandbox here, and no leave to run without one. The message gives the fix. */
export class SandboxUnavailable extends Error {
  override name = "SandboxUnavailable";
}
