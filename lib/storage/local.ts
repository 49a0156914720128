import { createReadStream, existsSync } from "node:fs";
import { open, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { type Blob, blobOf, isHash, keyOf, type Store } from "./content";
import { ensureFolder, filesDir, scratchPath, spooled } from "./scratch";

/** Where the local store keeps this content. */
export const blobPath = (hash: string): string => join(filesDir(), keyOf(hash));

async function flush(path: string): Promise<void> {
  const handle = await open(path, "r");
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** `write` puts flushed content at the path in one step. It is not called for what is there. */
async function place(blob: Blob, write: (path: string) => Promise<void>): Promise<Blob> {
  const path = blobPath(blob.hash);
  const folder = dirname(path);
  if (!existsSync(path)) {
    await ensureFolder(folder);
    await write(path);
  }
  // Also for a file that was there: its writer may not have got this far. Clean folders cost little.
  await Promise.all([flush(folder), flush(dirname(folder))]);
  return blob;
}

async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  const partial = await scratchPath();
  try {
    await writeFile(partial, bytes, { mode: 0o600, flush: true });
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}

export const localStore: Store = {
  get name() {
    return `the folder ${filesDir()}`;
  },
  has: async (hash) => existsSync(blobPath(hash)),
  putBytes: (bytes) => place(blobOf(bytes), (path) => writeWhole(path, bytes)),
  putStream: (content) =>
    spooled(content, (partial, blob) =>
      place(blob, async (path) => {
        await flush(partial);
        await rename(partial, path);
      }),
    ),
  read: (hash) => readFile(blobPath(hash)),
  async *stream(hash) {
    yield* createReadStream(blobPath(hash));
  },
};

export async function localHashes(): Promise<string[]> {
  if (!existsSync(filesDir())) return [];
  const entries = await readdir(filesDir(), { recursive: true, withFileTypes: true });
  return entries.map(({ name }) => name).filter(isHash);
}
