import { buffer } from "node:stream/consumers";
import { crc32, deflateRawSync } from "node:zlib";
import yauzl from "yauzl";

export type ZipEntry = {
  /** Bytes are written as they are, without the UTF-8 flag. */
  name: string | Uint8Array;
  content?: string | Uint8Array;
  /** The rest make entries that no honest library would write. */
  mode?: number;
  flags?: number;
  method?: number;
  declaredSize?: number;
  declaredCrc?: number;
  /** Points the directory at the data of the entry with this index. */
  sharesDataWith?: number;
};

const UTF8_FLAG = 0x800;
const DEFLATE = 8;
const MADE_ON_UNIX = 0x0314;

/** Little-endian fields, each given as its width in bytes and its value. */
const pack = (...fields: [width: number, value: number][]): Buffer =>
  Buffer.concat(
    fields.map(([width, value]) => {
      const field = Buffer.alloc(width);
      field.writeUIntLE(value, 0, width);
      return field;
    }),
  );

function encode(entry: ZipEntry) {
  const name = Buffer.from(entry.name);
  const content = Buffer.from(entry.content ?? "");
  const data = entry.method === undefined ? deflateRawSync(content) : content;
  const fields = pack(
    [2, 20],
    [2, (entry.flags ?? 0) | (typeof entry.name === "string" ? UTF8_FLAG : 0)],
    [2, entry.method ?? DEFLATE],
    [4, 0x00210000],
    [4, entry.declaredCrc ?? crc32(content)],
    [4, data.length],
    [4, entry.declaredSize ?? content.length],
    [2, name.length],
    [2, 0],
  );
  return { name, fields, local: Buffer.concat([pack([4, 0x04034b50]), fields, name, data]) };
}

/** Writes a zip byte by byte, so that tests can make broken ones too. */
export function buildZip(entries: ZipEntry[]): Buffer {
  const locals: Buffer[] = [];
  const records: Buffer[] = [];
  const offsets: number[] = [];
  let end = 0;
  for (const entry of entries) {
    const { name, fields, local } = encode(entry);
    const offset = offsets[entry.sharesDataWith ?? -1] ?? end;
    const tail = pack([6, 0], [2, 0], [2, entry.mode ?? 0o100644], [4, offset]);
    records.push(pack([4, 0x02014b50], [2, MADE_ON_UNIX]), fields, tail, name);
    locals.push(local);
    offsets.push(offset);
    end += local.length;
  }
  const directory = Buffer.concat(records);
  const count: [number, number] = [2, entries.length];
  const last = pack([4, 0x06054b50], [4, 0], count, count, [4, directory.length], [4, end], [2, 0]);
  return Buffer.concat([...locals, directory, last]);
}

/** A well-formed zip of these paths and contents. */
export const zipOf = (files: Record<string, string | Uint8Array>): Buffer =>
  buildZip(Object.entries(files).map(([name, content]) => ({ name, content })));

/** Every file in a zip, in order, with none of the product's checks or renaming. */
export async function unzip(bytes: Uint8Array): Promise<{ path: string; bytes: Buffer }[]> {
  const zip = await yauzl.fromBufferPromise(Buffer.from(bytes));
  const files = [];
  for await (const entry of zip.eachEntry()) {
    if (entry.fileName.endsWith("/")) continue;
    const content = await buffer(await zip.openReadStreamPromise(entry));
    files.push({ path: entry.fileName, bytes: content });
  }
  return files;
}
