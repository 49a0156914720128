import { createHash, randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { mkdir, open, readFile, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { settings } from "@/lib/settings";

export type Blob = { hash: string; size: number };

const storeDir = (): string => join(settings().dataDir, "files");

export function blobPath(hash: string): string {
  if (!/^[0-9a-f]{64}$/.test(hash)) throw new Error(`Not a file hash: ${hash}`);
  return join(storeDir(), hash.slice(0, 2), hash);
}

async function flush(path: string): Promise<void> {
  const handle = await open(path, "r");
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Stores content under its SHA-256, and returns only once it would survive a power cut. */
export async function putBlob(content: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<Blob> {
  const partial = join(storeDir(), "incoming", randomUUID());
  await mkdir(dirname(partial), { recursive: true, mode: 0o700 });
  const hasher = createHash("sha256");
  let size = 0;
  async function* measured() {
    for await (const chunk of content) {
      hasher.update(chunk);
      size += chunk.length;
      yield chunk;
    }
  }
  try {
    await pipeline(measured, createWriteStream(partial, { mode: 0o600 }));
    const hash = hasher.digest("hex");
    const path = blobPath(hash);
    if (!existsSync(path)) {
      await flush(partial);
      if (await mkdir(dirname(path), { recursive: true, mode: 0o700 })) await flush(storeDir());
      await rename(partial, path);
      await flush(dirname(path));
    }
    return { hash, size };
  } finally {
    await rm(partial, { force: true });
  }
}

export const readBlob = (hash: string): Promise<Uint8Array> => readFile(blobPath(hash));

export const streamBlob = (hash: string): Readable => createReadStream(blobPath(hash));
