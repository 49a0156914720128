import { createHash } from "node:crypto";

export type Blob = { hash: string; size: number };
export type Content = AsyncIterable<Uint8Array> | Uint8Array[];

/** A place for content. Its `put`s return once the content would survive a power cut. */
export type Store = {
  /** For messages, so without secrets. */
  name: string;
  has(hash: string): Promise<boolean>;
  putBytes(bytes: Uint8Array): Promise<Blob>;
  putStream(content: Content): Promise<Blob>;
  read(hash: string): Promise<Uint8Array>;
  stream(hash: string): AsyncIterable<Uint8Array>;
};

/** The store failed. It is not a `UserError`, so grading tries again and blames no student. */
export class StoreError extends Error {
  override name = "StoreError";
}

/** Content up to this size is cheaper to hold than to stream. */
export const SMALL_BYTES = 2 ** 20;

export const isHash = (text: string): boolean => /^[0-9a-f]{64}$/.test(text);

/** Where content is kept below a store's root, the same in every store. */
export function keyOf(hash: string): string {
  if (!isHash(hash)) throw new Error(`Not a file hash: ${hash}`);
  return `${hash.slice(0, 2)}/${hash}`;
}

export const blobOf = (bytes: Uint8Array): Blob => ({
  hash: createHash("sha256").update(bytes).digest("hex"),
  size: bytes.length,
});

/** Passes content on, and knows its hash and size once it has all gone by. */
export function measuring(content: Content) {
  const hasher = createHash("sha256");
  let size = 0;
  async function* chunks() {
    for await (const chunk of content) {
      hasher.update(chunk);
      size += chunk.length;
      yield chunk;
    }
  }
  return { chunks: chunks(), blob: (): Blob => ({ hash: hasher.digest("hex"), size }) };
}

/** The same content: as a list if it ends within `SMALL_BYTES`, and otherwise still as a stream. */
export async function gatherIfSmall(content: Content): Promise<Content> {
  if (Array.isArray(content)) return content;
  const rest = content[Symbol.asyncIterator]();
  const head: Uint8Array[] = [];
  for (let size = 0; size <= SMALL_BYTES; ) {
    const next = await rest.next();
    if (next.done) return head;
    head.push(next.value);
    size += next.value.length;
  }
  return (async function* () {
    try {
      yield* head.splice(0);
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  })();
}
