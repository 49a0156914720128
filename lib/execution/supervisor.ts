import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { messageOf } from "@/lib/errors";
import type { NamedBytes } from "@/lib/notebook/types";

const KEPT_COMPLAINT_CHARS = 4000;

/** Paths as the supervisor and the kernel see them. */
export type Layout = Record<"runner" | "environment" | "work" | "temp" | "home", string> & {
  disks: Record<string, number>;
  scratch?: string;
};

/** Our line to process 1 of a sandbox, however that was started. Ending `input` ends it. */
export type Supervisor = {
  input: Writable;
  output: Readable;
  /** Resolves once nothing of it is left, with what is known of the cause. */
  ended: Promise<string>;
  kill(): void;
  layout: Layout;
};

/** Gives a function that returns the last of what came on a stream. */
export function keepTail(stream: Readable): () => string {
  let text = "";
  stream.on("data", (chunk: Buffer) => {
    text = (text + chunk.subarray(-KEPT_COMPLAINT_CHARS)).slice(-KEPT_COMPLAINT_CHARS);
  });
  return () => text.trim();
}

export function supervisorOf(child: ChildProcessWithoutNullStreams, layout: Layout): Supervisor {
  const complaint = keepTail(child.stderr);
  let failure = "";
  child.on("error", (error) => {
    failure = messageOf(error);
  });
  // A supervisor that has gone is reported by its exit.
  child.stdin.on("error", () => child.stdin.destroy());
  const ended = new Promise<string>((resolve) => {
    child.on("close", (code, signal) => {
      resolve(failure || complaint() || `it ended with ${signal ?? `code ${code}`}`);
    });
  });
  // The whole group: a sandbox that is still starting would outlive bubblewrap, and hold our pipes.
  function kill(): void {
    if (!child.pid || child.exitCode !== null || child.signalCode !== null) return;
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      child.kill("SIGKILL");
    }
  }
  return { input: child.stdin, output: child.stdout, ended, kill, layout };
}

/** A file takes whole pages of the scratch disk. */
export const roomFor = (files: NamedBytes[]): number =>
  files.reduce((sum, file) => sum + file.bytes.length + 4096, 0);

/** The first thing that a supervisor or a warm parent reads: its settings, then its files. */
export function sendSetup(
  { input, layout }: Supervisor,
  settings: object,
  { folder, files, homeFiles }: { folder: string; files: NamedBytes[]; homeFiles: NamedBytes[] },
): void {
  const placed = [
    ...homeFiles.map(({ path, bytes }) => ({ path: join(layout.home, path), bytes })),
    ...files.map(({ path, bytes }) => ({ path: join(layout.work, path), bytes })),
  ];
  const listing = {
    folders: [layout.home, layout.temp, folder],
    files: placed.map(({ path, bytes }) => ({ path, size: bytes.length })),
  };
  input.write(`${JSON.stringify({ ...settings, ...listing })}\n`);
  for (const { bytes } of placed) input.write(bytes);
}
