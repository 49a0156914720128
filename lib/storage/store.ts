import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { settings } from "@/lib/settings";
import {
  type Blob,
  blobOf,
  type Content,
  gatherIfSmall,
  measuring,
  type Store,
  StoreError,
} from "./content";
import { blobPath, localStore } from "./local";
import { spooled } from "./scratch";

export { type Blob, blobPath };

let remote: { settings: string; store: Promise<Store> } | undefined;

/** The store that the settings name. The S3 client is slow to load, so only its users load it. */
export async function fileStore(): Promise<Store> {
  const { s3 } = settings();
  if (!s3) return localStore;
  const wanted = JSON.stringify(s3);
  if (remote?.settings !== wanted) {
    remote = { settings: wanted, store: import("./s3").then(({ s3Store }) => s3Store(s3)) };
  }
  return remote.store;
}

/** Stores content under its SHA-256, and returns only once it would survive a power cut. */
export async function putBlob(content: Content): Promise<Blob> {
  // Before anything else is awaited: a stream that fails with no reader ends the process.
  const gathered = await gatherIfSmall(content);
  const store = await fileStore();
  if (!Array.isArray(gathered)) return store.putStream(gathered);
  const [first, second] = gathered;
  return store.putBytes(first && !second ? first : Buffer.concat(gathered));
}

function verify(store: Store, hash: string, found: Blob): void {
  if (found.hash === hash) return;
  throw new StoreError(`The file ${hash} in ${store.name} is damaged. Restore it from a backup.`);
}

export async function readBlob(hash: string): Promise<Uint8Array> {
  const store = await fileStore();
  const bytes = await store.read(hash);
  verify(store, hash, blobOf(bytes));
  return bytes;
}

/** Damage shows only at the end, so trust nothing until the stream has ended without an error. */
export async function* verifiedChunks(store: Store, hash: string): AsyncGenerator<Uint8Array> {
  const measured = measuring(store.stream(hash));
  yield* measured.chunks;
  verify(store, hash, measured.blob());
}

export function streamBlob(hash: string): Readable {
  async function* chunks() {
    yield* verifiedChunks(await fileStore(), hash);
  }
  return Readable.from(chunks(), { objectMode: false });
}

/** Lends `work` the content as a file on this machine, for a reader that has to jump about. */
export async function withBlobFile<T>(
  hash: string,
  work: (path: string) => Promise<T>,
): Promise<T> {
  const store = await fileStore();
  if (store !== localStore) {
    return spooled(store.stream(hash), (path, found) => {
      verify(store, hash, found);
      return work(path);
    });
  }
  // So that damage on our disk is not blamed on whoever made the file.
  await finished(streamBlob(hash).resume());
  return work(blobPath(hash));
}
