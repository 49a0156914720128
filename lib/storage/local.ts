import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, open, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { settings } from "@/lib/settings";
import { type Blob, blobOf, type Content, keyOf, measuring } from "./content";

const storeDir = (): string => join(settings().dataDir, "files");

/** Where the local store keeps this content. */
export const blobPath = (hash: string): string => join(storeDir(), keyOf(hash));

async function ensureFolder(folder: string): Promise<void> {
  if (!existsSync(folder)) await mkdir(folder, { recursive: true, mode: 0o700 });
}

async function flush(path: string): Promise<void> {
  const handle = await open(path, "r");
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Also for a file that was there: its writer may not have got this far. Then it writes nothing. */
async function flushName(path: string): Promise<void> {
  const folder = dirname(path);
  await Promise.all([flush(folder), flush(dirname(folder))]);
}

async function newPartial(root: string): Promise<string> {
  await ensureFolder(join(root, "incoming"));
  return join(root, "incoming", randomUUID());
}

export async function putBytes(bytes: Uint8Array): Promise<Blob> {
  const blob = blobOf(bytes);
  const root = storeDir();
  const path = join(root, keyOf(blob.hash));
  if (!existsSync(path)) {
    const partial = await newPartial(root);
    await ensureFolder(dirname(path));
    try {
      await writeFile(partial, bytes, { mode: 0o600, flush: true });
      await rename(partial, path);
    } catch (error) {
      await rm(partial, { force: true });
      throw error;
    }
  }
  await flushName(path);
  return blob;
}

export async function putStream(content: Content): Promise<Blob> {
  const partial = await newPartial(storeDir());
  try {
    const measured = measuring(content);
    await writeFile(partial, measured.chunks, { mode: 0o600 });
    const blob = measured.blob();
    const path = blobPath(blob.hash);
    if (!existsSync(path)) {
      await ensureFolder(dirname(path));
      await flush(partial);
      await rename(partial, path);
    }
    await flushName(path);
    return blob;
  } finally {
    await rm(partial, { force: true });
  }
}
