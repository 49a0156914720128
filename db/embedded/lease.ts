import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import { identityOf } from "./processes";
import { startPostgres, stopPostgres } from "./server";

async function exclusively(dir: string, work: () => Promise<void>): Promise<void> {
  const unlock = await lock(dir, { retries: { retries: 3000, factor: 1, minTimeout: 100 } });
  try {
    await work();
  } finally {
    await unlock();
  }
}

/** A lease is a file named after a pid. A process that was killed leaves its own behind. */
async function dropDeadLeases(leases: string): Promise<void> {
  for (const name of await readdir(leases)) {
    const path = join(leases, name);
    const holder = /^[1-9]\d*$/.test(name) ? identityOf(Number(name)) : undefined;
    if (holder !== (await readFile(path, "utf8"))) await rm(path);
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
    await writeFile(ours, identityOf(process.pid) ?? "");
  });
  return () =>
    exclusively(leases, async () => {
      await rm(ours, { force: true });
      await dropDeadLeases(leases);
      if ((await readdir(leases)).length === 0) await stopPostgres(dataDir);
    });
}
