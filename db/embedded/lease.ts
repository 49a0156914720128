import { mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import { hasErrorCode } from "@/lib/errors";
import { startPostgres, stopPostgres } from "./server";

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasErrorCode(error, "EPERM");
  }
}

async function exclusively(dir: string, work: () => Promise<void>): Promise<void> {
  const unlock = await lock(dir, { retries: { retries: 3000, factor: 1, minTimeout: 100 } });
  try {
    await work();
  } finally {
    await unlock();
  }
}

/**
 * Keeps the embedded Postgres running until the returned function is called. The server and any
 * number of commands share it: the first to come starts it, and the last to leave stops it.
 */
export async function leasePostgres(dataDir: string): Promise<() => Promise<void>> {
  const leases = join(dataDir, "leases");
  const ours = join(leases, String(process.pid));
  await mkdir(leases, { recursive: true, mode: 0o700 });
  await exclusively(leases, async () => {
    await startPostgres(dataDir);
    await writeFile(ours, "");
  });
  return () =>
    exclusively(leases, async () => {
      for (const pid of (await readdir(leases)).map(Number)) {
        if (pid === process.pid || !isAlive(pid)) await rm(join(leases, String(pid)));
      }
      if ((await readdir(leases)).length === 0) await stopPostgres(dataDir);
    });
}
