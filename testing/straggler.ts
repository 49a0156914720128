import { randomInt } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { hasErrorCode } from "@/lib/errors";

function readProcess(pid: string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch (error) {
    if (hasErrorCode(error, "ENOENT") || hasErrorCode(error, "ESRCH")) return "";
    throw error;
  }
}

function ancestorsOf(pid: string): number[] {
  const parent = /^PPid:\s+(\d+)/m.exec(readProcess(pid, "status"))?.[1];
  return parent ? [Number(parent), ...ancestorsOf(parent)] : [];
}

/** Python that leaves a process behind in a session of its own, and a way to find it from outside. */
export function straggler() {
  const seconds = `200.${randomInt(1e9)}`;
  const pids = () =>
    readdirSync("/proc").filter(
      (pid) => /^\d+$/.test(pid) && readProcess(pid, "cmdline") === `sleep\0${seconds}\0`,
    );
  return {
    source: `import subprocess\nsubprocess.Popen(['sleep', '${seconds}'], start_new_session=True)`,
    /** The ids of the processes above the first such process, nearest first. */
    ancestors: () => ancestorsOf(pids()[0] ?? "0"),
    /** The host's user id for each such process that is running. */
    users: () =>
      pids().map((pid) => Number(/^Uid:\s+(\d+)/m.exec(readProcess(pid, "status"))?.[1])),
  };
}
