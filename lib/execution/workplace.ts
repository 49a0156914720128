import { LRUCache } from "lru-cache";
import type { NamedBytes } from "@/lib/notebook/types";
import { settings } from "@/lib/settings";
import { ensureEnvironment } from "./environment";
import { fontCacheFiles } from "./font-cache";
import { findPython, type Python } from "./python";
import { ensureRunnerFolder } from "./runner-folder";
import type { EnvironmentSpec } from "./types";

/** What the runs of one environment have in common. */
export type Workplace = {
  python: Python;
  runner: string;
  environment: string;
  sandboxed: boolean;
  homeFiles: NamedBytes[];
};

// Looking through the cache takes longer than a short run. It is brief, as the cache may be emptied.
const recent = new LRUCache<string, Workplace>({ max: 32, ttl: 3000 });

export async function ensureWorkplace(
  spec: EnvironmentSpec,
  sandboxed: boolean,
  signal?: AbortSignal,
): Promise<Workplace> {
  const { cacheDir, python: chosen } = settings();
  const key = JSON.stringify([spec, sandboxed, cacheDir, chosen]);
  const known = recent.get(key);
  if (known) return known;
  const python = await findPython();
  const environment = await ensureEnvironment(spec);
  const where = { python, environment, sandboxed, runner: await ensureRunnerFolder(python) };
  const workplace = { ...where, homeFiles: await fontCacheFiles(where, signal) };
  recent.set(key, workplace);
  return workplace;
}
