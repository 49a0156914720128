import { existsSync } from "node:fs";
import { chown, mkdir, mkdtemp, readFile, rename, rm, stat } from "node:fs/promises";
import { connect } from "node:net";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@/lib/errors";
import { clusterDir, DATABASE_USER, readPidFile } from "./address";
import { type Account, postgresAccount, postgresBinDir, runOnCluster } from "./programs";

const SOCKET_DIR_PREFIX = "markbook-pg-";

function answers(socketDir: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(join(socketDir, ".s.PGSQL.5432"));
    socket.once("error", () => resolve(false));
    socket.once("connect", () => {
      socket.destroy();
      resolve(true);
    });
  });
}

async function clusterOwner(cluster: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const { uid, gid } = await stat(cluster);
  if (uid !== 0) return { uid, gid };
  throw new Error(`${cluster} belongs to root. Give it to an unprivileged account with chown -R.`);
}

/** Built beside its final place, so that an interrupted first start leaves no half cluster. */
async function createCluster(cluster: string): Promise<void> {
  const account = postgresAccount();
  const partial = `${cluster}.new`;
  await rm(partial, { recursive: true, force: true });
  await mkdir(partial, { mode: 0o700 });
  if (account) await chown(partial, account.uid, account.gid);
  const initdb = join(await postgresBinDir(account), "initdb");
  const locale = ["-E", "UTF8", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
  // Trust is safe: the only way in is a socket in a folder that no other account can enter.
  await runOnCluster(initdb, ["-U", DATABASE_USER, "--auth=trust", ...locale], partial, account);
  await rename(partial, cluster);
}

async function pgCtl(cluster: string, args: string[]): Promise<void> {
  const account = await clusterOwner(cluster);
  await runOnCluster(join(await postgresBinDir(account), "pg_ctl"), args, cluster, account);
}

async function removeSocketDir(socketDir: string): Promise<void> {
  if (basename(socketDir).startsWith(SOCKET_DIR_PREFIX)) {
    await rm(socketDir, { recursive: true, force: true });
  }
}

/** After a reboot the old pid may belong to something else, and Postgres would then not start. */
async function clearStalePidFile(dataDir: string): Promise<void> {
  const stale = readPidFile(dataDir);
  if (!stale) return;
  const program = await readFile(`/proc/${stale.pid}/comm`, "utf8").catch(() => undefined);
  if (program?.trim() === "postgres") return;
  if (program !== undefined) await rm(join(clusterDir(dataDir), "postmaster.pid"));
  await removeSocketDir(stale.socketDir);
}

/** A server whose launcher died may still be on its way up or down. */
async function isRunning(dataDir: string): Promise<boolean> {
  for (let tries = 0; tries < 300; tries++) {
    const server = readPidFile(dataDir);
    if (!server || !(await answers(server.socketDir))) return false;
    if (server.status === "ready") return true;
    await sleep(100);
  }
  return false;
}

/** Starts the data folder's Postgres, unless it is running already. */
export async function startPostgres(dataDir: string): Promise<void> {
  const cluster = clusterDir(dataDir);
  if (!existsSync(cluster)) await createCluster(cluster);
  if (await isRunning(dataDir)) return;
  await clearStalePidFile(dataDir);
  // Not in the data folder, as a socket's path is limited to 107 bytes.
  const socketDir = await mkdtemp(join("/tmp", SOCKET_DIR_PREFIX));
  const owner = await clusterOwner(cluster);
  if (owner) await chown(socketDir, owner.uid, owner.gid);
  const options = `-c listen_addresses= -p 5432 -k ${socketDir}`;
  try {
    await pgCtl(cluster, ["start", "--wait", "-t", "300", "-l", "server.log", "-o", options]);
  } catch (error) {
    await removeSocketDir(socketDir);
    const log = await readFile(join(cluster, "server.log"), "utf8").catch(() => messageOf(error));
    const lastLines = log.trim().split("\n").slice(-5).join("\n");
    throw new Error(`Postgres did not start:\n${lastLines}`, { cause: error });
  }
}

export async function stopPostgres(dataDir: string): Promise<void> {
  const server = readPidFile(dataDir);
  if (!server || !(await answers(server.socketDir))) return;
  await pgCtl(clusterDir(dataDir), ["stop", "--wait", "-m", "fast"]);
  await removeSocketDir(server.socketDir);
}
