import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { afterAll, beforeAll, vi } from "vitest";
import { leasePostgres } from "@/db/embedded/lease";
import { copyCluster } from "./copy-cluster";

const LAUNCHER = join(import.meta.dirname, "..", "bin", "markbook.js");

export const eventually = <T>(check: () => T | Promise<T>): Promise<T> =>
  vi.waitFor(check, { timeout: 120_000, interval: 50 });

export function writeTree(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), content);
  }
}

/** The text of every file under a folder, by path. */
export const readTree = (folder: string): Record<string, string> =>
  Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [relative(folder, path), fs.readFileSync(path, "utf8")]),
  );

export function scratchFolder(): string {
  const folder = fs.mkdtempSync(join(tmpdir(), "markbook-cli-"));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the real launcher in `cwd`. Whatever is still running when the tests end is stopped. */
export function commandLine(cwd: string, environment: Record<string, string>) {
  const running = new Map<ChildProcess, Promise<unknown>>();
  afterAll(async () => {
    for (const child of running.keys()) child.kill("SIGTERM");
    await Promise.all(running.values());
  });

  function start(...args: string[]) {
    const env = { ...process.env, DATABASE_URL: "", ...environment };
    const child = spawn(process.execPath, [LAUNCHER, ...args], { cwd, env });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text: string) => {
        output[stream] += text;
      });
    }
    const ended = once(child, "close").then(() => {
      running.delete(child);
      return { code: child.exitCode, ...output };
    });
    running.set(child, ended);
    const says = (text: string) =>
      eventually(() => {
        if (!output.stderr.includes(text)) throw new Error(`No "${text}" in: ${output.stderr}`);
      });
    return { child, ended, says };
  }

  return { start, markbook: (...args: string[]) => start(...args).ended };
}

/** A folder to work in, with its database kept running as it is beside a server. */
export function workspace() {
  const folder = scratchFolder();
  const dataDir = join(folder, "data");
  // Not a clean-up returned to beforeAll, which would come after the folder is removed.
  const undo = new AsyncDisposableStack();
  beforeAll(async () => {
    await copyCluster(dataDir);
    undo.defer(await leasePostgres(dataDir));
  });
  afterAll(() => undo.disposeAsync());
  return { folder, dataDir, ...commandLine(folder, { MARKBOOK_DATA: dataDir }) };
}
