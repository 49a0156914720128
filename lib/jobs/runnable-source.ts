import { LRUCache } from "lru-cache";
import type { Version } from "@/lib/assignments/versions";
import { readSource, type Source } from "@/lib/dialects/source";
import { readEnvironmentSpec } from "@/lib/execution/requirements";
import type { EnvironmentSpec } from "@/lib/execution/types";
import type { NamedBytes } from "@/lib/notebook/types";
import { loadFiles, totalSize } from "@/lib/storage/files";

export type RunnableSource = Source & { environment: EnvironmentSpec };

export const runnableSource = (files: NamedBytes[]): RunnableSource => ({
  ...readSource(files),
  environment: readEnvironmentSpec(files).spec,
});

// By digest, so that an entry can never be out of date.
const recent = new LRUCache<string, Promise<RunnableSource>>({
  max: 16,
  maxSize: 300 * 2 ** 20,
  ttl: 5 * 60_000,
  ttlAutopurge: true,
});

/** Read once for a whole class. */
export function sourceOf({ digest, files }: Version): Promise<RunnableSource> {
  const known = recent.get(digest);
  if (known) return known;
  const reading = loadFiles(files).then(runnableSource);
  recent.set(digest, reading, { size: totalSize(files) + 1 });
  reading.catch(() => recent.delete(digest));
  return reading;
}
