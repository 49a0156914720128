import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hasErrorCode } from "@/lib/errors";

export const DATABASE_USER = "markbook";

export const clusterDir = (dataDir: string): string => join(dataDir, "postgres");

/** What Postgres last wrote about itself, which outlives a crash. */
export function readPidFile(dataDir: string) {
  try {
    const lines = readFileSync(join(clusterDir(dataDir), "postmaster.pid"), "utf8").split("\n");
    return { pid: Number(lines[0]), socketDir: lines[4] ?? "", status: lines[7]?.trim() };
  } catch (error) {
    if (hasErrorCode(error, "ENOENT")) return undefined;
    throw error;
  }
}

export function embeddedAddress(dataDir: string) {
  const server = readPidFile(dataDir);
  if (!server) throw new Error(`The embedded database in ${dataDir} is not running.`);
  return { host: server.socketDir, port: 5432, user: DATABASE_USER, database: "postgres" };
}
