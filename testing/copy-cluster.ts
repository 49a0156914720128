import { execFile } from "node:child_process";
import { mkdir } from "node:fs/promises";
import { promisify } from "node:util";
import { inject } from "vitest";
import { clusterDir } from "@/db/embedded/address";

/** Gives a data folder a database that is migrated already. Node's own `cp` would lose its owner. */
export async function copyCluster(dataDir: string): Promise<void> {
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  await promisify(execFile)("cp", ["-Rp", inject("clusterTemplate"), clusterDir(dataDir)]);
}
