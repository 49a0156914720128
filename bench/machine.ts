import { readFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg, machine, release, totalmem, type } from "node:os";
import { delimiter } from "node:path";
import { findPrograms } from "@/lib/execution/command";
import { run } from "./process";

export const CORES = 2;

/** npm puts our packages' programs on the PATH, a newer Node among them. A user's shell has none. */
const isOurs = (path: string) => path.includes("/node_modules/");

export const userPath = (): string =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => !isOurs(folder))
    .join(delimiter);

export const machineNode = (): string =>
  findPrograms("node").find((path) => !isOurs(path)) ?? process.execPath;

/** The numbers in a list such as `0-3,8`. */
const cpuList = (text: string): number[] =>
  text.split(",").flatMap((range) => {
    const [first = 0, last = first] = range.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });

/** Confines this process, and so all that it starts, to two of the cores that it may use. */
export async function keepToTwoCores(): Promise<void> {
  const status = readFileSync("/proc/self/status", "utf8");
  const allowed = cpuList(/^Cpus_allowed_list:\s*(\S+)/m.exec(status)?.[1] ?? "0");
  if (allowed.length <= CORES) return;
  await run(["taskset", "-acp", allowed.slice(0, CORES).join(","), String(process.pid)]);
}

export type Machine = Awaited<ReturnType<typeof describeMachine>>;

export const describeMachine = async () => ({
  processor: cpus()[0]?.model.trim() ?? "unknown processor",
  cores: availableParallelism(),
  memoryGb: Math.round(totalmem() / 2 ** 30),
  system: `${type()} ${release()} ${machine()}`,
  loadAtStart: loadavg()[0] ?? 0,
  node: (await run([machineNode(), "-p", "process.versions.node"])).stdout.trim(),
});
