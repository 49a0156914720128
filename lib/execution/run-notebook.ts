import type { NotebookRun } from "@/lib/notebook/run";
import { storable } from "@/lib/text/words";
import { prepareLaunch } from "./launch";
import { connectKernel } from "./reference-engine";
import { oneByOne, runJupyter } from "./run-jupyter";
import { runMarimo } from "./run-marimo";
import { Session } from "./session";
import type { EngineChoice, RunRequest } from "./types";
import { warmEngine } from "./warm-engine";

const MAX_LOG_LINES = 500;

/** An environment that is being built is left to finish: other runs will want it. */
function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

/** The warm engine if it was asked for and will do, or else the reason for the reference engine. */
async function findEngine(request: RunRequest, log: (line: string) => void) {
  const launch = await prepareLaunch(request, log);
  const warm = request.preload ? await warmEngine(launch, request.preload) : "";
  if (typeof warm !== "string") {
    for (const line of ["On the warm engine.", ...warm.notes]) log(line);
    return { ...warm, launch, choice: { name: "warm" } as const };
  }
  log(`On the reference engine. ${warm}`.trim());
  const choice = { name: "reference", reason: warm } as const;
  return { connect: () => connectKernel(launch), release: () => undefined, launch, choice };
}

/** Starts what the request will need, so that it is ready by then. Running it reports any fault. */
export function prepareEngine(request: RunRequest): Promise<void> {
  if (request.format === "quiz") return Promise.resolve();
  const ignore = () => undefined;
  return findEngine(request, ignore).then(({ release }) => release(), ignore);
}

export type EngineRun = NotebookRun & { engine: EngineChoice };

/** A quiz has no code to run, and so needs neither Python nor a sandbox. */
const NOTHING_RUN: EngineRun = {
  cells: [],
  log: "Marked against the key. Nothing was run.",
  durationMs: 0,
  engine: { name: "warm" },
};

/** Runs a notebook's cells. Whatever they do is a result: only our own failures throw. */
export async function runNotebook(request: RunRequest): Promise<EngineRun> {
  const { signal, limits, onCellRun } = request;
  signal?.throwIfAborted();
  if (request.format === "quiz") return NOTHING_RUN;
  const lines: string[] = [];
  const log = (line: string) => {
    if (lines.length < MAX_LOG_LINES) lines.push(line);
  };
  const finding = findEngine(request, log);
  let session: Session | undefined;
  try {
    const { connect, launch, choice } = await unlessAborted(finding, signal);
    const started = performance.now();
    const language = launch.kernel?.language;
    session = new Session({ connect, language, limits, log, signal, onCellRun });
    const runCells = request.format === "marimo" ? runMarimo : runJupyter;
    const cells = await runCells(session, request.cells);
    await request.converse?.(oneByOne(session));
    signal?.throwIfAborted();
    const durationMs = Math.round(performance.now() - started);
    return {
      cells,
      log: storable(lines.join("\n")),
      durationMs,
      engine: choice,
      runtime: session.runtime,
    };
  } finally {
    await session?.close();
    // After an abort, the engine may still be starting.
    finding.then(
      ({ release }) => release(),
      () => undefined,
    );
  }
}
