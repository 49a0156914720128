import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import yauzl, { type ZipFile } from "yauzl";
import { messageOf, UserError } from "@/lib/errors";
import type { NamedBytes } from "@/lib/notebook/types";
import { listMembers, type ZipLimits, type ZipMember } from "./directory";
import { quotePath } from "./paths";

export const ZIP_LIMITS: ZipLimits = {
  entries: 50_000,
  expandedBytes: 4 * 1024 ** 3,
  fileBytes: 512 * 1024 ** 2,
};

const OPTIONS = { autoClose: false, decodeStrings: false, validateEntrySizes: true };

export type OnFile = (path: string, content: Readable) => Promise<void>;

/** Takes the first four bytes or more. An empty zip counts, and so does an .xlsx. */
export function isZip(head: Uint8Array): boolean {
  const signature = String.fromCharCode(...head.subarray(0, 4));
  return signature === "PK\x03\x04" || signature === "PK\x05\x06";
}

/** A failing disk is our fault; anything else that stops the reader is the zip's. */
function blame(error: unknown, subject: string): unknown {
  if (error instanceof UserError || (error instanceof Error && "syscall" in error)) return error;
  return new UserError(
    `${subject} is damaged or incomplete (${messageOf(error)}). Download or zip it again.`,
    "invalid",
    { cause: error },
  );
}

async function* checkedChunks(zip: ZipFile, { path, entry }: ZipMember, fileName: string) {
  try {
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error("its checksum is wrong");
  } catch (error) {
    throw blame(error, `${quotePath(path)} in ${fileName}`);
  }
}

/** Damage fails the read even if the callback ignores the stream's errors. */
async function deliver(path: string, content: Readable, onFile: OnFile): Promise<void> {
  let damage: unknown;
  const failed = new Promise<void>((resolve) => {
    content.on("error", (error) => {
      if (error.name === "AbortError") return;
      damage = error;
      resolve();
    });
  });
  try {
    await Promise.race([onFile(path, content), failed]);
    if (damage) throw damage;
  } finally {
    content.destroy();
  }
}

async function eachFile(
  opening: Promise<ZipFile>,
  fileName: string,
  limits: ZipLimits,
  onFile: OnFile,
): Promise<void> {
  const refuse = (error: unknown): never => {
    throw blame(error, fileName);
  };
  const zip = await opening.catch(refuse);
  try {
    for (const member of await listMembers(zip, fileName, limits).catch(refuse)) {
      const content = Readable.from(checkedChunks(zip, member, fileName), { objectMode: false });
      await deliver(member.path, content, onFile);
    }
  } finally {
    zip.close();
  }
}

/**
 * Streams each file to `onFile` in turn, once the whole directory has passed its checks. A wrong
 * size or checksum shows only while streaming, so commit nothing until this resolves.
 */
export function readZip(zipPath: string, fileName: string, onFile: OnFile): Promise<void> {
  return eachFile(yauzl.openPromise(zipPath, OPTIONS), fileName, ZIP_LIMITS, onFile);
}

/** The same checks, for a zip small enough to expand in memory. */
export async function unzipBytes(
  bytes: Uint8Array,
  fileName: string,
  limits: ZipLimits,
): Promise<NamedBytes[]> {
  const files: NamedBytes[] = [];
  const opening = yauzl.fromBufferPromise(Buffer.from(bytes), OPTIONS);
  await eachFile(opening, fileName, limits, async (path, content) => {
    files.push({ path, bytes: await buffer(content) });
  });
  return files;
}
