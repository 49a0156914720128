import type { NotebookRun } from "@/lib/notebook/run";
import { settings } from "@/lib/settings";
import { storable } from "@/lib/text/words";
import { ensureEnvironment } from "./environment";
import { fontCacheFiles } from "./font-cache";
import { findPython } from "./python";
import { connectKernel, type Launch } from "./reference-engine";
import { runJupyter } from "./run-jupyter";
import { runMarimo } from "./run-marimo";
import { ensureRunnerFolder } from "./runner-folder";
import { sandboxStatus } from "./sandbox";
import { Session } from "./session";
import { AssignmentFault, type RunRequest, SandboxUnavailable } from "./types";

const MAX_LOG_LINES = 500;

const isSafePath = (path: string) =>
  storable(path) === path && path.split("/").every((part) => !["", ".", ".."].includes(part));

async function isSandboxed(request: RunRequest): Promise<boolean> {
  const status = await sandboxStatus();
  if (status.available || request.trusted || settings().allowUnsandboxed) return status.available;
  throw new SandboxUnavailable(
    `Students' code cannot run without a sandbox. ${status.reason} To fix it: ${status.fix}`,
  );
}

async function prepare(request: RunRequest, log: (line: string) => void): Promise<Launch> {
  const sandboxed = await isSandboxed(request);
  const python = await findPython();
  const environment = await ensureEnvironment(request.environment);
  const where = { python, environment, sandboxed, runner: await ensureRunnerFolder(python) };
  const { cellSeconds, notebookSeconds, memoryMb } = request.limits;
  log(
    `Python ${python.version}, ${sandboxed ? "in the sandbox" : "without a sandbox"}. Limits: ${cellSeconds} s a cell, ${notebookSeconds} s in all, ${memoryMb} MB.`,
  );
  for (const { path } of request.files.filter((file) => !isSafePath(file.path))) {
    log(`Left out the file ${JSON.stringify(path.slice(0, 100))}: its path is not usable.`);
  }
  return {
    ...where,
    format: request.format,
    notebook: request.path,
    files: request.files.filter(({ path }) => isSafePath(path) && path !== request.path),
    homeFiles: await fontCacheFiles(where, request.signal),
    memoryMb,
  };
}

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
  if (request.format === "ipynb" && !/^i?python\s?3?$/i.test(request.language)) {
    throw new AssignmentFault(
      `${request.path} is written in ${request.language}. Only Python notebooks can be run.`,
    );
  }
  if (!isSafePath(request.path)) throw new Error(`${request.path} is not a relative path.`);
  const lines: string[] = [];
  const log = (line: string) => {
    if (lines.length < MAX_LOG_LINES) lines.push(line);
  };
  const launch = await unlessAborted(prepare(request, log), signal);
  const started = performance.now();
  const session = new Session({ connect: () => connectKernel(launch), limits, log, signal });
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
