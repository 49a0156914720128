import { createHash } from "node:crypto";
import { createReadStream, type PathLike } from "node:fs";
import { readFile } from "node:fs/promises";
import pLimit from "p-limit";
import { readZip } from "@/lib/integrations/zip/read";
import type { NamedBytes } from "@/lib/notebook/types";
import { gatherIfSmall, SMALL_BYTES } from "./content";
import { type Blob, blobPath, putBlob, readBlob } from "./store";

export type StoredFile = Blob & { path: string };

/** Writes that overlap share the disk's flushes, or the wait for S3. */
const AT_ONCE = 16;
const turns = pLimit(AT_ONCE);

/**
 * Keeps the order, and keeps to `AT_ONCE` over all callers together. After a failure nothing more
 * is started, and what has started ends before the failure is thrown.
 */
async function inTurns<T, R>(items: T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const failures: unknown[] = [];
  await turns.map(items, async (item, index) => {
    if (failures.length > 0) return;
    try {
      results[index] = await work(item);
    } catch (error) {
      failures.push(error);
    }
  });
  if (failures.length > 0) throw failures[0];
  return results;
}

export const storeFiles = (files: NamedBytes[]): Promise<StoredFile[]> =>
  inTurns(files, async ({ path, bytes }) => ({ path, ...(await putBlob([bytes])) }));

/** Copies files from disk into the store. Any number of calls may run together. */
export const storeDiskFiles = (
  files: { path: string; location: PathLike; size: number }[],
  signal?: AbortSignal,
): Promise<StoredFile[]> =>
  inTurns(files, async ({ path, location, size }) => {
    const content =
      size > SMALL_BYTES
        ? createReadStream(location, { signal })
        : [await readFile(location, { signal })];
    return { path, ...(await putBlob(content)) };
  });

/** One at a time, so that a long list needs neither many handles nor much memory. */
export async function* eachFile(files: StoredFile[]): AsyncGenerator<NamedBytes> {
  for (const { path, hash } of files) yield { path, bytes: await readBlob(hash) };
}

export const loadFiles = (files: StoredFile[]): Promise<NamedBytes[]> =>
  Array.fromAsync(eachFile(files));

export const totalSize = (files: { size: number }[]): number =>
  files.reduce((sum, file) => sum + file.size, 0);

/** The same for the same files, in any order. */
export function digestOf(files: StoredFile[]): string {
  const lines = files.map(({ path, hash }) => `${hash} ${path}`).sort();
  return createHash("sha256").update(lines.join("\n")).digest("hex");
}

export const hasZipName = (file: { path: string }): boolean => /\.zip$/i.test(file.path);

/** Stores each file of a stored zip: small ones in batches, large ones as they are read. */
export async function unpackZip(zip: StoredFile): Promise<StoredFile[]> {
  const files: StoredFile[] = [];
  const batch: NamedBytes[] = [];
  const storeBatch = async () => files.push(...(await storeFiles(batch.splice(0))));
  await readZip(blobPath(zip.hash), zip.path, async (path, stream) => {
    const content = await gatherIfSmall(stream);
    if (Array.isArray(content)) {
      if (batch.push({ path, bytes: Buffer.concat(content) }) === 2 * AT_ONCE) await storeBatch();
    } else {
      await storeBatch();
      files.push({ path, ...(await putBlob(content)) });
    }
  });
  await storeBatch();
  return files;
}
