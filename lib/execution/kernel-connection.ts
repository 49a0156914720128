import { randomUUID } from "node:crypto";
import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { NamedBytes } from "@/lib/notebook/types";
import { kernelReportSchema, type Report, supervisorReportSchema } from "./protocol";
import type { Supervisor } from "./sandbox-process";

const KILL_AFTER_MS = 2000;
const KEPT_STDERR_CHARS = 4000;

type KernelSetup = {
  command: string[];
  notebook: string;
  files: NamedBytes[];
  homeFiles: NamedBytes[];
  memoryMb: number;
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
  private stderr = "";
  private failure?: unknown;
  private lastWord?: Report;
  private waiter?: { hear(report: Report): void; fail(error: unknown): void };
  private readonly closed: Promise<void>;

  constructor(
    private readonly supervisor: Supervisor,
    setup: KernelSetup,
  ) {
    const child = supervisor.process;
    child.on("error", (error) => this.fail(error));
    // A supervisor that has gone is reported by its exit.
    child.stdin.on("error", () => child.stdin.destroy());
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(-KEPT_STDERR_CHARS);
    });
    createInterface({ input: child.stdout }).on("line", (line) => this.receive(line));
    this.closed = new Promise((done) => {
      child.on("close", (code, signal) => {
        const cause = this.stderr.trim() || `it ended with ${signal ?? `code ${code}`}`;
        if (!this.lastWord) this.fail(new Error(`The sandbox stopped: ${cause}`));
        done();
      });
    });
    this.sendSetup(setup);
  }

  private sendSetup({ command, notebook, files, homeFiles, memoryMb }: KernelSetup): void {
    const { work, home, temp, memoryDisks, scratch } = this.supervisor.layout;
    const placed = [
      ...homeFiles.map(({ path, bytes }) => ({ path: join(home, path), bytes })),
      ...files.map(({ path, bytes }) => ({ path: join(work, path), bytes })),
    ];
    this.write({
      token: this.token,
      command: [...command, join(work, notebook)],
      folders: [home, temp, dirname(join(work, notebook))],
      files: placed.map(({ path, bytes }) => ({ path, size: bytes.length })),
      memoryMb,
      memoryDisks,
      scratch,
    });
    for (const { bytes } of placed) this.supervisor.process.stdin.write(bytes);
  }

  private write(message: object): void {
    this.supervisor.process.stdin.write(`${JSON.stringify(message)}\n`);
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
    const { process: child, layout } = this.supervisor;
    child.stdin.destroy();
    const timer = setTimeout(() => child.kill("SIGKILL"), KILL_AFTER_MS);
    await this.closed;
    clearTimeout(timer);
    if (layout.scratch) await rm(layout.scratch, { recursive: true, force: true });
  }
}
