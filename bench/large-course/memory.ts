import { execFile } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

/** In MB: the launcher, the worker and the web server. Postgres and sandboxes are not the app. */
async function residentMemory(rootPid: number): Promise<number> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss=,args="]);
  const processes = stdout.split("\n").map((line) => {
    const [pid, parent, kilobytes, program = ""] = line.trim().split(/\s+/);
    return { pid: Number(pid), parent: Number(parent), kilobytes: Number(kilobytes), program };
  });
  const ours = processes.filter(({ program }) => /(node|next-server)$/.test(program));
  const sizeOf = ({ pid, kilobytes }: (typeof ours)[number]): number =>
    ours.filter(({ parent }) => parent === pid).reduce((sum, p) => sum + sizeOf(p), kilobytes);
  const root = processes.find(({ pid }) => pid === rootPid);
  if (!root) throw new Error("The server has stopped.");
  return sizeOf(root) / 1024;
}

/** Looks about ten times a second for as long as `work` takes. */
export async function peakMemory(rootPid: number, work: () => Promise<void>) {
  const before = await residentMemory(rootPid);
  let peak = before;
  let working = true;
  async function watch(): Promise<void> {
    while (working) {
      peak = Math.max(peak, await residentMemory(rootPid));
      await sleep(80);
    }
  }
  const worked = work().finally(() => {
    working = false;
  });
  await Promise.all([worked, watch()]);
  return { before, peak };
}
