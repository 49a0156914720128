import { readFileSync } from "node:fs";
import { hasErrorCode } from "@/lib/errors";

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasErrorCode(error, "EPERM");
  }
}

/** Nothing where there is no /proc, or the process is gone or hidden. */
function readProcess(pid: number, file: string): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch (error) {
    if (["ENOENT", "ESRCH", "EPERM"].some((code) => hasErrorCode(error, code))) return undefined;
    throw error;
  }
}

/** Tells a live process from a later one with its pid, by when it started. Nothing if it is dead. */
export function identityOf(pid: number): string | undefined {
  if (!(pid > 0) || !exists(pid)) return undefined;
  const stat = readProcess(pid, "stat");
  if (stat === undefined) return "";
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  // In a container, a killed process may stay a zombie for ever.
  return fields[0] === "Z" ? undefined : fields[19];
}

/** Whether a live process has `text` among its arguments. Where that cannot be seen, it may. */
export const mayBeRunning = (pid: number, text: string): boolean =>
  identityOf(pid) !== undefined && (readProcess(pid, "cmdline")?.includes(text) ?? true);
