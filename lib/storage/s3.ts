import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { GetObjectCommand, HeadObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import type { S3Settings } from "@/lib/settings";
import { type Blob, blobOf, keyOf, type Store } from "./content";
import { s3Fault, statusOf } from "./s3-faults";
import { spooled } from "./scratch";

/** Told everything, so that it looks nothing up: not in ~/.aws, nor at a metadata address. */
const connect = ({ endpoint, region, credentials }: S3Settings) =>
  new S3Client({
    endpoint,
    region,
    // A copy, as the client writes to it.
    credentials: { ...credentials },
    defaultsMode: "standard",
    ignoreConfiguredEndpointUrls: true,
    // Servers other than Amazon's seldom have a host name for each bucket, or its newer checksums.
    forcePathStyle: endpoint !== undefined,
    requestChecksumCalculation: "WHEN_REQUIRED",
    responseChecksumValidation: "WHEN_REQUIRED",
    maxAttempts: 5,
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
  });

export function s3Store(s3: S3Settings): Store {
  const client = connect(s3);
  const name = `s3://${s3.bucket}/${s3.prefix}${s3.endpoint ? ` at ${s3.endpoint}` : ""}`;
  const object = (hash: string) => ({ Bucket: s3.bucket, Key: s3.prefix + keyOf(hash) });

  async function has(hash: string): Promise<boolean> {
    const head = new HeadObjectCommand(object(hash));
    try {
      await client.send(head);
      return true;
    } catch (error) {
      if (statusOf(error) === 404) return false;
      throw s3Fault(name, hash, error);
    }
  }

  /** Large content goes in parts, each held in memory so that it can be signed and sent again. */
  async function put(blob: Blob, body: () => Uint8Array | Readable): Promise<Blob> {
    if (await has(blob.hash)) return blob;
    const params = { ...object(blob.hash), Body: body() };
    try {
      await new Upload({ client, params }).done();
      return blob;
    } catch (error) {
      throw s3Fault(name, blob.hash, error);
    }
  }

  async function* stream(hash: string): AsyncGenerator<Uint8Array> {
    const get = new GetObjectCommand(object(hash));
    try {
      yield* (await client.send(get)).Body as Readable;
    } catch (error) {
      throw s3Fault(name, hash, error);
    }
  }

  return {
    name,
    has,
    putBytes: (bytes) => put(blobOf(bytes), () => bytes),
    putStream: (content) =>
      spooled(content, (path, blob) => put(blob, () => createReadStream(path))),
    read: async (hash) => Buffer.concat(await Array.fromAsync(stream(hash))),
    stream,
  };
}
