import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { settings } from "@/lib/settings";

const cache = new Map<string, Buffer>();

/** A file of the installation. It is found by path because bundlers move this module. */
export async function readAsset(name: string): Promise<Buffer> {
  const path = join(/* turbopackIgnore: true */ settings().installDir, name);
  const bytes = cache.get(path) ?? (await readFile(/* turbopackIgnore: true */ path));
  cache.set(path, bytes);
  return bytes;
}
