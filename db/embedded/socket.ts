import { existsSync, statSync } from "node:fs";
import { chown, mkdtemp, rm, symlink } from "node:fs/promises";
import { connect } from "node:net";
import { join } from "node:path";
import type { Account } from "./programs";

/** Not in the data folder, as a socket's path is limited to 107 bytes. */
export const SOCKET_DIR_PREFIX = "/tmp/markbook-pg-";

export async function makeSocketDir(cluster: string, owner: Account | undefined): Promise<string> {
  const socketDir = await mkdtemp(SOCKET_DIR_PREFIX);
  await symlink(cluster, join(socketDir, "cluster"));
  if (owner) await chown(socketDir, owner.uid, owner.gid);
  return socketDir;
}

export async function removeSocketDir(socketDir: string): Promise<void> {
  const isOurs = socketDir.startsWith(SOCKET_DIR_PREFIX) && !socketDir.includes("..");
  if (isOurs) await rm(socketDir, { recursive: true, force: true });
}

/** A data folder that was copied while in use names the socket of the original's server. */
export function servesAnother(socketDir: string, cluster: string): boolean {
  const link = join(socketDir, "cluster");
  if (!socketDir || !existsSync(link)) return false;
  const [served, ours] = [statSync(link), statSync(cluster)];
  return served.dev !== ours.dev || served.ino !== ours.ino;
}

export function answers(socketDir: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(join(socketDir, ".s.PGSQL.5432"));
    socket.once("error", () => resolve(false));
    socket.once("connect", () => {
      socket.destroy();
      resolve(true);
    });
  });
}
