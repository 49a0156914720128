import type { CellResult, CellState, Runtime } from "@/lib/notebook/run";
import { type Attempt, attempt } from "./attempt";
import type { KernelConnection } from "./kernel-connection";
import { CellOutputs, notebookOutputs } from "./outputs";
import type { Done } from "./protocol";
import type { Limits } from "./types";
import { untilReady } from "./until-ready";

/** Long enough for the imports and definitions that come before an endless loop. */
const REPLAY_OF_TIMED_OUT_MS = 5000;
const PREPARATION_MS = 60_000;

/** A request to the kernel on behalf of a cell. */
export type Job = {
  id: string;
  /** Counted from 1 among the code cells, for the log. */
  number: number;
  request: object;
  /** Whether a new kernel needs it repeated: always, only if it ended in time, or never. */
  replay: "always" | "in_time" | "never";
};

export type Outcome = { result: CellResult; done?: Done };

type SessionOptions = {
  connect: () => KernelConnection;
  /** What to call the kernel in notes, where it is not Python. */
  language?: string;
  limits: Limits;
  log: (line: string) => void;
  signal?: AbortSignal;
  onCellRun?: () => void;
};

export const unrun = (id: string, note: string, state: CellState = "not_run"): CellResult => ({
  id,
  state,
  outputs: [],
  checks: [],
  note,
  durationMs: 0,
});

/** Runs jobs under the limits. A kernel that is lost is replaced, and brought back to its state. */
export class Session {
  /** What the kernel said of itself before it ran any cell. */
  runtime?: Runtime;
  private kernel?: KernelConnection;
  private history: { job: Job; limitMs: number }[] = [];
  private preparation?: object;
  private deadline?: number;
  private readonly outputs = notebookOutputs();
  private readonly abort = () => this.kernel?.fail(this.options.signal?.reason);

  constructor(private readonly options: SessionOptions) {
    options.signal?.addEventListener("abort", this.abort);
  }

  private get remainingMs(): number {
    return (this.deadline ?? Number.POSITIVE_INFINITY) - performance.now();
  }

  get outOfTime(): boolean {
    return this.remainingMs <= 0;
  }

  private async dropKernel(): Promise<void> {
    const kernel = this.kernel;
    this.kernel = undefined;
    await kernel?.close();
  }

  private async replay(kernel: KernelConnection): Promise<boolean> {
    if (this.preparation && !(await attempt(kernel, this.preparation, PREPARATION_MS)).done) {
      throw new Error("The kernel stopped before it had run any cell.");
    }
    for (const entry of this.history) {
      if (this.outOfTime) return false;
      const limitMs = Math.min(entry.limitMs, this.remainingMs);
      if ((await attempt(kernel, entry.job.request, limitMs)).done) continue;
      this.options.log(`Code cell ${entry.job.number} could not be replayed, and is left out.`);
      this.history = this.history.filter((other) => other !== entry);
      return false;
    }
    return true;
  }

  /** Undefined once the notebook's time is up. */
  private async readyKernel(): Promise<KernelConnection | undefined> {
    const { connect, limits, log, signal } = this.options;
    if (this.kernel?.ended) await this.dropKernel();
    while (!this.kernel && !this.outOfTime) {
      signal?.throwIfAborted();
      if (this.deadline) log("Starting a new kernel and replaying the cells that had finished.");
      this.kernel = connect();
      this.runtime = await untilReady(this.kernel, log);
      this.deadline ??= performance.now() + limits.notebookSeconds * 1000;
      if (!(await this.replay(this.kernel))) await this.dropKernel();
    }
    return this.outOfTime ? undefined : this.kernel;
  }

  private verdict({ late, done, death }: Attempt, lastOfTime: boolean) {
    const { cellSeconds, notebookSeconds, memoryMb } = this.options.limits;
    const of = (state: CellState, note?: string) => ({ state, ...(note && { note }) });
    if (late && lastOfTime) {
      return of("timed_out", `The notebook's time limit of ${notebookSeconds} s ran out here.`);
    }
    if (late) return of("timed_out", `Stopped at the time limit of ${cellSeconds} s for a cell.`);
    if (death?.outOfMemory || done?.state === "out_of_memory") {
      return of("out_of_memory", `Stopped at the memory limit of ${memoryMb} MB.`);
    }
    if (done) return of(done.state);
    const { language = "Python" } = this.options;
    return of("crashed", `${language} ${death?.cause} while this cell ran.`);
  }

  private remember(job: Job, late: boolean): void {
    if (job.replay === "never" || (late && job.replay === "in_time")) return;
    const cellMs = this.options.limits.cellSeconds * 1000;
    this.history.push({ job, limitMs: late ? Math.min(cellMs, REPLAY_OF_TIMED_OUT_MS) : cellMs });
  }

  /** Sends this now, and first to any later kernel. Call it before any cell has run. */
  async prepare(request: object): Promise<void> {
    this.preparation = request;
    if (this.kernel && !(await this.replay(this.kernel))) await this.dropKernel();
  }

  async run(job: Job): Promise<Outcome> {
    const { limits, log } = this.options;
    const kernel = await this.readyKernel();
    if (!kernel) {
      const note = `The notebook's time limit of ${limits.notebookSeconds} s had run out.`;
      return { result: unrun(job.id, note) };
    }
    const started = performance.now();
    const outputs = new CellOutputs(this.outputs);
    const lastOfTime = this.remainingMs < limits.cellSeconds * 1000;
    const limitMs = lastOfTime ? this.remainingMs : limits.cellSeconds * 1000;
    const tried = await attempt(kernel, job.request, limitMs, (event) => outputs.add(event));
    const durationMs = Math.round(performance.now() - started);
    // A timer may fire a moment early.
    if (tried.late && lastOfTime) this.deadline = started;
    const verdict = this.verdict(tried, lastOfTime);
    if (verdict.note) log(`Code cell ${job.number}: ${verdict.note}`);
    if (tried.done) this.remember(job, tried.late);
    else await this.dropKernel();
    // Only compiling is never replayed.
    if (job.replay !== "never") this.options.onCellRun?.();
    const value = verdict.state === "ok" ? tried.done?.value : undefined;
    const shown = { outputs: outputs.list(), checks: tried.checks, durationMs };
    const result = { id: job.id, ...verdict, ...shown, ...(value !== undefined && { value }) };
    return { result, done: tried.done };
  }

  async close(): Promise<void> {
    this.options.signal?.removeEventListener("abort", this.abort);
    await this.dropKernel();
  }
}
