import { existsSync } from "node:fs";
import { chmod, mkdir, mkdtemp, readdir, realpath, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { lock } from "proper-lockfile";
import { z } from "zod";
import { hasErrorCode } from "@/lib/errors";
import { settings } from "@/lib/settings";
import { cacheKey, readRecord, writeRecord } from "./cache-records";

const STALE_LOCK_MS = 20_000;
const LOCK_POLL_MS = 200;

type FolderRecipe = {
  /** The cache's subfolder. */
  kind: string;
  /** Everything that the contents depend on. */
  inputs: unknown;
  /** A file that a finished folder holds. */
  proof: string;
  build(folder: string): Promise<void>;
  onWait?: () => void;
};

async function finishedFolder(home: string, proof: string): Promise<string | undefined> {
  const name = await readRecord(join(home, "ready.json"), z.string());
  return name && existsSync(join(home, name, proof)) ? realpath(join(home, name)) : undefined;
}

async function waitForLock(home: string, onCompromised: () => void, onWait?: () => void) {
  for (let attempt = 0; ; attempt++) {
    try {
      return await lock(home, { stale: STALE_LOCK_MS, onCompromised });
    } catch (error) {
      if (!hasErrorCode(error, "ELOCKED")) throw error;
      if (attempt === 0) onWait?.();
      await new Promise((resume) => setTimeout(resume, LOCK_POLL_MS));
    }
  }
}

const remove = (path: string) => rm(path, { recursive: true, force: true, maxRetries: 5 });

/**
 * A folder in the cache, built once however many processes ask. Each attempt builds under a new
 * name and is published last, so neither a killed build nor its orphans can spoil a later one.
 */
export async function ensureCachedFolder(recipe: FolderRecipe): Promise<string> {
  const home = join(settings().cacheDir, recipe.kind, cacheKey(recipe.inputs));
  const cached = await finishedFolder(home, recipe.proof);
  if (cached) return cached;

  await mkdir(home, { recursive: true });
  let lockLost = false;
  const release = await waitForLock(home, () => (lockLost = true), recipe.onWait);
  try {
    const builtMeanwhile = await finishedFolder(home, recipe.proof);
    if (builtMeanwhile) return builtMeanwhile;
    for (const leftover of await readdir(home)) await remove(join(home, leftover));
    const folder = await realpath(await mkdtemp(join(home, "v")));
    await chmod(folder, 0o755);
    await recipe.build(folder).catch(async (error: unknown) => {
      await remove(folder);
      if (!lockLost) throw error;
    });
    if (lockLost) return await ensureCachedFolder(recipe);
    await writeRecord(join(home, "ready.json"), basename(folder));
    return folder;
  } finally {
    if (!lockLost) await release();
  }
}
