import { randomUUID } from "node:crypto";
import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { NamedBytes } from "@/lib/notebook/types";
import { claimCores } from "./cores";
import { kernelReportSchema, type Report, supervisorReportSchema } from "./protocol";
import { type Supervisor, sendSetup } from "./supervisor";

const KILL_AFTER_MS = 2000;

type KernelSetup = {
  /** The warm engine's kernels are forks, and have none. */
  command?: string[];
  notebook: string;
  files: NamedBytes[];
  homeFiles: NamedBytes[];
  memoryMb: number;
  cpus?: number;
};

/** Hears reports until it returns something other than undefined. */
type Listener<T> = (report: Report) => T | undefined;

const newToken = () => `@${randomUUID()}`;

function parseKernelReport(json: string): Report | undefined {
  try {
    return kernelReportSchema.safeParse(JSON.parse(json)).data;
  } catch {
    // An interrupt can cut a line short, and students' code can write anything.
    return undefined;
  }
}

/** One supervisor and its kernel, from start to end. It knows nothing of cells or time limits. */
export class KernelConnection {
  private token = newToken();
  private failure?: unknown;
  private lastWord?: Report;
  private waiter?: { hear(report: Report): void; fail(error: unknown): void };
  private readonly closed: Promise<void>;
  private readonly cores: ReturnType<typeof claimCores>;

  constructor(
    private readonly supervisor: Supervisor,
    setup: KernelSetup,
  ) {
    createInterface({ input: supervisor.output })
      .on("line", (line) => this.receive(line))
      // A broken line is reported by the supervisor's end.
      .on("error", () => supervisor.kill());
    this.closed = supervisor.ended.then((cause) => {
      if (!this.lastWord) this.fail(new Error(`The sandbox stopped: ${cause}`));
    });
    this.cores = claimCores(setup.cpus);
    const { command, notebook, files, homeFiles, memoryMb } = setup;
    const { work, disks, scratch } = supervisor.layout;
    const path = join(work, notebook);
    const settings = { command, notebook: path, memoryMb, disks, scratch };
    sendSetup(
      supervisor,
      { ...settings, token: this.token, cores: this.cores.positions },
      { folder: dirname(path), files, homeFiles },
    );
  }

  private write(message: object): void {
    this.supervisor.input.write(`${JSON.stringify(message)}\n`);
  }

  private receive(line: string): void {
    try {
      if (line.startsWith("{")) {
        const report = supervisorReportSchema.parse(JSON.parse(line));
        if (report.type === "exited" || report.type === "out_of_memory") this.lastWord = report;
        this.waiter?.hear(report);
      } else if (line.startsWith(this.token)) {
        const report = parseKernelReport(line.slice(this.token.length));
        if (report) this.waiter?.hear(report);
      }
    } catch (error) {
      this.fail(error);
    }
  }

  /** Ends the wait for reports, now and from now on, with this error. */
  fail(error: unknown): void {
    this.failure ??= error;
    this.waiter?.fail(this.failure);
  }

  get ended(): boolean {
    return this.lastWord !== undefined;
  }

  send(request: object): void {
    this.token = newToken();
    this.write({ ...request, token: this.token });
  }

  interrupt(): void {
    this.write({ type: "interrupt" });
  }

  /** Gives undefined if the time passes first. */
  listen<T>(listener: Listener<T>, ms: number): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      const settle = (action: () => void) => {
        clearTimeout(timer);
        if (this.waiter === waiter) this.waiter = undefined;
        action();
      };
      // If we were too busy to read, what is waiting in the pipe still came in time.
      const expire = () => setImmediate(() => settle(() => resolve(undefined)));
      const timer = setTimeout(expire, Math.min(Math.max(ms, 0), 2 ** 31 - 1));
      const waiter = {
        hear: (report: Report) => {
          const result = listener(report);
          if (result !== undefined) settle(() => resolve(result));
        },
        fail: (error: unknown) => settle(() => reject(error)),
      };
      this.waiter = waiter;
      if (this.failure !== undefined) waiter.fail(this.failure);
      else if (this.lastWord) waiter.hear(this.lastWord);
    });
  }

  /** Resolves once nothing of the run is left. */
  async close(): Promise<void> {
    const { input, kill, layout } = this.supervisor;
    input.end();
    const timer = setTimeout(kill, KILL_AFTER_MS);
    await this.closed;
    clearTimeout(timer);
    this.cores.release();
    if (layout.scratch) await rm(layout.scratch, { recursive: true, force: true });
  }
}
