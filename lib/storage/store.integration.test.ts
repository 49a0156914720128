import { createHash, randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { inspect } from "node:util";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { writeZip } from "@/lib/integrations/zip/write";
import { openSubmittedFiles } from "@/lib/submissions/open-files";
import { scratchFolder } from "@/testing/cli";
import { type Moto, startMoto } from "@/testing/moto";
import { keyOf, SMALL_BYTES, StoreError } from "./content";
import { loadFiles, storeDiskFiles, storeFiles, unpackZip } from "./files";
import { blobPath, putBlob, readBlob, streamBlob } from "./store";

const folder = scratchFolder();
let moto: Moto;
beforeAll(async () => {
  moto = await startMoto();
});
afterAll(() => moto.stop());

function configure(settings: Record<string, string>): void {
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
}

const sha256 = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");
const named = (path: string, size: number) => ({ path, bytes: randomBytes(size) });
const described = ({ path, bytes }: { path: string; bytes: Uint8Array }) => ({
  path,
  hash: sha256(bytes),
  size: bytes.length,
});
const leftovers = () => fs.globSync(join(folder, "*", "files", "incoming", "*"));

const STORES = [
  {
    name: "local",
    settings: () => ({ MARKBOOK_S3_URL: "" }),
    damage: async (hash: string) => fs.writeFileSync(blobPath(hash), "rot"),
  },
  {
    name: "S3",
    settings: () => moto.settings,
    damage: (hash: string) => moto.overwrite(`physics/${keyOf(hash)}`, "rot"),
  },
];

describe.each(STORES)("the $name store", ({ name, settings, damage }) => {
  beforeEach(() => configure({ ...settings(), MARKBOOK_DATA: join(folder, name) }));

  test.each([0, 1, SMALL_BYTES, SMALL_BYTES + 1, 11 * SMALL_BYTES])(
    "gives back %i streamed bytes",
    async (size) => {
      const bytes = randomBytes(size);
      const halves = [bytes.subarray(0, size / 2), bytes.subarray(size / 2)];
      const hash = sha256(bytes);
      expect(await putBlob(Readable.from(halves))).toEqual({ hash, size });
      expect(await putBlob(halves)).toEqual({ hash, size });
      expect(sha256(await readBlob(hash))).toBe(hash);
      expect(sha256(await buffer(streamBlob(hash)))).toBe(hash);
      expect(leftovers()).toEqual([]);
    },
  );

  test("keeps the order of many files, some alike and some large, in a list or a zip", async () => {
    const small = Array.from({ length: 40 }, (_, index) => named(`${index}.txt`, index % 4));
    const files = small.toSpliced(35, 0, named("large.bin", 2 * SMALL_BYTES));
    const zip = { path: "all.zip", ...(await putBlob(writeZip(files))) };
    const unpacked = await unpackZip(zip);
    expect(unpacked).toEqual(files.map(described));
    expect(await storeFiles(files)).toEqual(unpacked);
    expect((await loadFiles(unpacked)).map(described)).toEqual(unpacked);
    expect(leftovers()).toEqual([]);
  });

  test("copies files from disk, and passes on a failure to read one", async () => {
    const files = [named("small", 9), named("large", SMALL_BYTES + 9)];
    const onDisk = files.map((file) => ({ ...described(file), location: join(folder, file.path) }));
    for (const { path, bytes } of files) fs.writeFileSync(join(folder, path), bytes);
    expect(await storeDiskFiles(onDisk)).toEqual(files.map(described));
    for (const file of onDisk) {
      const gone = { ...file, location: join(folder, "gone") };
      await expect(storeDiskFiles([gone, file])).rejects.toMatchObject({ code: "ENOENT" });
    }
  });

  test("passes on the failure of an upload as it is, and keeps none of it", async () => {
    const cutShort = new Error("cut short");
    async function* upload() {
      yield randomBytes(2 * SMALL_BYTES);
      throw cutShort;
    }
    await expect(putBlob(upload())).rejects.toBe(cutShort);
    expect(leftovers()).toEqual([]);
  });

  test("owns up to a damaged file, which is never a student's unreadable zip", async () => {
    const zip = { path: "work.zip", ...(await putBlob(writeZip([named("hw.ipynb", 9)]))) };
    await damage(zip.hash);
    for (const read of [
      () => readBlob(zip.hash),
      () => buffer(streamBlob(zip.hash)),
      () => unpackZip(zip),
      () => openSubmittedFiles([zip]),
    ]) {
      await expect(read()).rejects.toMatchObject({
        name: "StoreError",
        message: expect.stringMatching(`${zip.hash} in .* is damaged`),
      });
    }
  });
});

test("the local store does not write again what it has", async () => {
  configure({ MARKBOOK_S3_URL: "", MARKBOOK_DATA: join(folder, "again") });
  const bytes = randomBytes(9);
  await putBlob([bytes]);
  const incoming = join(folder, "again", "files", "incoming");
  fs.rmdirSync(incoming);
  await putBlob(Readable.from([bytes]));
  expect(fs.existsSync(incoming)).toBe(false);
});

describe("S3", () => {
  beforeEach(() => configure({ ...moto.settings, MARKBOOK_DATA: join(folder, "faults") }));
  const lost = { path: "hw.ipynb", hash: "0".repeat(64), size: 1 };

  async function expectFault(pattern: RegExp): Promise<void> {
    for (const attempt of [() => putBlob([randomBytes(9)]), () => openSubmittedFiles([lost])]) {
      const error = await attempt().catch((thrown: unknown) => thrown);
      expect(error).toBeInstanceOf(StoreError);
      expect(String(error)).toMatch(pattern);
      expect(inspect(error, { depth: null })).not.toContain("hush");
    }
  }

  test("has the local store's layout, and nothing is kept on this machine", async () => {
    const { hash } = await putBlob([randomBytes(9)]);
    expect(await moto.keys()).toContain(`physics/${hash.slice(0, 2)}/${hash}`);
    expect(fs.existsSync(blobPath(hash))).toBe(false);
    await expect(readBlob(lost.hash)).rejects.toThrow(`has no file ${lost.hash}`);
  });

  test("names a missing bucket", async () => {
    configure(moto.settingsFor("s3://mistyped"));
    await expectFault(/s3:\/\/mistyped\/ at http.* does not exist\. Create the bucket/);
  });

  test("names wrong keys without showing them", async () => {
    await moto.refuseKeys();
    await expectFault(/refused the keys\. Check AWS_ACCESS_KEY_ID/);
  });

  test("names a server that is down", async () => {
    await moto.stop();
    await expectFault(/cannot be reached: connect ECONNREFUSED 127\.0\.0\.1/);
  });
});
