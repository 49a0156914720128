import { createHash } from "node:crypto";
import { createReadStream, type PathLike } from "node:fs";
import { readFile } from "node:fs/promises";
import { type OnFile, readZip } from "@/lib/integrations/zip/read";
import type { NamedBytes } from "@/lib/notebook/types";
import { gatherIfSmall, SMALL_BYTES } from "./content";
import { type Blob, putBlob, readBlob, withBlobFile } from "./store";
import { AT_ONCE, inTurns } from "./turns";

export type StoredFile = Blob & { path: string };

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
  inTurns(files, async ({ path, hash }) => ({ path, bytes: await readBlob(hash) }));

export const totalSize = (files: { size: number }[]): number =>
  files.reduce((sum, file) => sum + file.size, 0);

/** The same for the same files, in any order. */
export function digestOf(files: StoredFile[]): string {
  const lines = files.map(({ path, hash }) => `${hash} ${path}`).sort();
  return createHash("sha256").update(lines.join("\n")).digest("hex");
}

export const hasZipName = (file: { path: string }): boolean => /\.zip$/i.test(file.path);

export const readStoredZip = (zip: StoredFile, onFile: OnFile): Promise<void> =>
  withBlobFile(zip.hash, (location) => readZip(location, zip.path, onFile));

/** Stores each file of a stored zip: small ones in batches, large ones as they are read. */
export async function unpackZip(zip: StoredFile): Promise<StoredFile[]> {
  const files: StoredFile[] = [];
  const batch: NamedBytes[] = [];
  const storeBatch = async () => files.push(...(await storeFiles(batch.splice(0))));
  await readStoredZip(zip, async (path, stream) => {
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
