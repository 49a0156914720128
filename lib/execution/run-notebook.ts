import type { NotebookRun } from "@/lib/notebook/run";
import { storable } from "@/lib/text/words";
import { prepareLaunch } from "./launch";
import { connectKernel } from "./reference-engine";
import { runJupyter } from "./run-jupyter";
import { runMarimo } from "./run-marimo";
import { Session } from "./session";
import type { RunRequest } from "./types";

const MAX_LOG_LINES = 500;

/** An environment that is being built is left to finish: other runs will want it. */
function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

/** Runs a notebook's cells. Whatever they do is a result: only our own failures throw. */
export async function runNotebook(request: RunRequest): Promise<NotebookRun> {
  const { signal, limits } = request;
  signal?.throwIfAborted();
  const lines: string[] = [];
  const log = (line: string) => {
    if (lines.length < MAX_LOG_LINES) lines.push(line);
  };
  const launch = await unlessAborted(prepareLaunch(request, log), signal);
  const started = performance.now();
  const session = new Session({
    connect: () => connectKernel(launch),
    language: launch.kernel?.language,
    limits,
    log,
    signal,
  });
  try {
    const runCells = request.format === "marimo" ? runMarimo : runJupyter;
    const cells = await runCells(session, request.cells);
    signal?.throwIfAborted();
    const durationMs = Math.round(performance.now() - started);
    return { cells, log: storable(lines.join("\n")), durationMs };
  } finally {
    await session.close();
  }
}
