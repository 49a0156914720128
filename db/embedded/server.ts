import { existsSync } from "node:fs";
import { readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, UserError } from "@/lib/errors";
import { clusterDir, readPidFile } from "./address";
import { createCluster } from "./cluster";
import { mayBeRunning } from "./processes";
import { type Account, postgresBinDir, runOnCluster } from "./programs";
import {
  answers,
  makeSocketDir,
  removeSocketDir,
  SOCKET_DIR_PREFIX,
  servesAnother,
} from "./socket";

async function clusterOwner(cluster: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const { uid, gid } = await stat(cluster);
  if (uid !== 0) return { uid, gid };
  throw new UserError(`${cluster} belongs to root. Give it to another account with chown -R.`);
}

async function pgCtl(cluster: string, args: string[]): Promise<void> {
  const account = await clusterOwner(cluster);
  await runOnCluster(join(await postgresBinDir(account), "pg_ctl"), args, cluster, account);
}

/** A server whose launcher died may still be on its way up or down, and is waited for. */
async function isRunning(dataDir: string): Promise<boolean> {
  for (let tries = 0; ; tries++) {
    const server = readPidFile(dataDir);
    if (!server || servesAnother(server.socketDir, clusterDir(dataDir))) return false;
    if (server.status === "ready" && (await answers(server.socketDir))) return true;
    if (!mayBeRunning(server.pid, server.socketDir || SOCKET_DIR_PREFIX)) return false;
    if (tries === 600) {
      throw new UserError(
        `The Postgres of ${dataDir} is running but does not answer. Stop process ${server.pid}.`,
      );
    }
    await sleep(100);
  }
}

/** The old pid may by now belong to something else, and Postgres would then not start. */
async function clearStalePidFile(dataDir: string): Promise<void> {
  const stale = readPidFile(dataDir);
  if (!stale) return;
  const cluster = clusterDir(dataDir);
  if (!servesAnother(stale.socketDir, cluster)) await removeSocketDir(stale.socketDir);
  await rm(join(cluster, "postmaster.pid"), { force: true });
}

/** Starts the data folder's Postgres, unless it is running already. */
export async function startPostgres(dataDir: string): Promise<void> {
  const cluster = clusterDir(dataDir);
  if (!existsSync(cluster)) await createCluster(cluster);
  if (await isRunning(dataDir)) return;
  await clearStalePidFile(dataDir);
  const socketDir = await makeSocketDir(cluster, await clusterOwner(cluster));
  const options = `-c listen_addresses= -p 5432 -k ${socketDir}`;
  try {
    await pgCtl(cluster, ["start", "--wait", "-t", "300", "-l", "server.log", "-o", options]);
  } catch (cause) {
    await removeSocketDir(socketDir);
    const log = await readFile(join(cluster, "server.log"), "utf8").catch(() => "");
    const reasons = [messageOf(cause), ...log.trim().split("\n").slice(-5)].join("\n");
    throw new UserError(`The Postgres of ${dataDir} did not start. ${reasons}`, "invalid", {
      cause,
    });
  }
}

export async function stopPostgres(dataDir: string): Promise<void> {
  const server = readPidFile(dataDir);
  if (!server || !(await answers(server.socketDir))) return;
  await pgCtl(clusterDir(dataDir), ["stop", "--wait", "-m", "fast"]);
  await removeSocketDir(server.socketDir);
}
