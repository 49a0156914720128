import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import type { Readable } from "node:stream";
import { type Blob, type Content, gatherIfSmall } from "./content";
import { blobPath, putBytes, putStream } from "./local";

export { type Blob, blobPath };

/** Stores content under its SHA-256, and returns only once it would survive a power cut. */
export async function putBlob(content: Content): Promise<Blob> {
  const gathered = await gatherIfSmall(content);
  if (!Array.isArray(gathered)) return putStream(gathered);
  const [first, second] = gathered;
  return putBytes(first && !second ? first : Buffer.concat(gathered));
}

export const readBlob = (hash: string): Promise<Uint8Array> => readFile(blobPath(hash));

export const streamBlob = (hash: string): Readable => createReadStream(blobPath(hash));
