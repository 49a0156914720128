import { LRUCache } from "lru-cache";
import type { Version } from "@/lib/assignments/versions";
import type { Reading } from "@/lib/dialects/reading";
import { readSource, type Source } from "@/lib/dialects/source";
import { readEnvironmentSpec } from "@/lib/execution/requirements";
import type { EnvironmentSpec } from "@/lib/execution/types";
import type { NamedBytes } from "@/lib/notebook/types";
import { loadFiles, totalSize } from "@/lib/storage/files";

export type RunnableSource = Source & { environment: EnvironmentSpec };

export const runnableSource = (files: NamedBytes[], reading?: Reading): RunnableSource => ({
  ...readSource(files, reading),
  environment: readEnvironmentSpec(files).spec,
});

// By content, so that an entry can never be out of date.
const recent = new LRUCache<string, Promise<RunnableSource>>({
  max: 16,
  maxSize: 300 * 2 ** 20,
  ttl: 5 * 60_000,
  ttlAutopurge: true,
});

/** Read once for a whole class. */
export function sourceOf(version: Pick<Version, "digest" | "files" | "reading">) {
  const { digest, files, reading } = version;
  const key = JSON.stringify([digest, reading]);
  const known = recent.get(key);
  if (known) return known;
  const loading = loadFiles(files).then((contents) => runnableSource(contents, reading));
  recent.set(key, loading, { size: totalSize(files) + 1 });
  loading.catch(() => recent.delete(key));
  return loading;
}
