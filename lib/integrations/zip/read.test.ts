import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import * as fc from "fast-check";
import { afterAll, expect, test, vi } from "vitest";
import { UserError } from "@/lib/errors";
import { buildZip, type ZipEntry, zipOf } from "@/testing/zip";
import { isZip, readZip, ZIP_LIMITS } from "./read";

const folder = mkdtempSync(join(tmpdir(), "zip-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(zip: Buffer, onFile: Parameters<typeof readZip>[2]) {
  writeFileSync(join(folder, "upload"), zip);
  return readZip(join(folder, "upload"), "work.zip", onFile);
}

async function contents(zip: Buffer) {
  const files: Record<string, string> = {};
  await read(zip, async (path, content) => {
    files[path] = await text(content);
  });
  return files;
}

const good = { name: "good.py", content: "print(1)" };

test("a zip is known by its first bytes", () => {
  const heads = [buildZip([good]), buildZip([]), Buffer.from("PK,name"), Buffer.alloc(0)];
  expect(heads.map(isZip)).toEqual([true, true, false, false]);
});

test("names are decoded and normalised, and only real files come out", async () => {
  const zip = buildZip([
    { name: "/" },
    { name: "a/" },
    { name: "a\\b.py", content: "windows" },
    { name: Buffer.from("Rene\u0301.py"), content: "mac", method: 0 },
    { name: Buffer.from([0x4d, 0x81, 0x6c, 0x6c]), content: "cp437" },
    { name: "link", content: "good.py", mode: 0o120777 },
    { name: "a/.ipynb_checkpoints/b.ipynb" },
    { name: "a/__pycache__/b.pyc" },
    { name: "same.py", content: "first" },
    { name: "same.py", content: "second" },
    { name: "empty" },
  ]);
  expect(await contents(zip)).toEqual({
    "a/b.py": "windows",
    "René.py": "mac",
    Müll: "cp437",
    "same.py": "first",
    "same (2).py": "second",
    empty: "",
  });
});

const huge = { name: "big", declaredSize: ZIP_LIMITS.fileBytes };

test.each<[string, ZipEntry[]]>([
  ["outside its folder", [{ name: "a/../../b" }]],
  ["outside its folder", [{ name: "..\\b" }]],
  ["outside its folder", [{ name: "/b" }]],
  ["outside its folder", [{ name: "D:\\b" }]],
  ["outside its folder", [{ name: "../folder/" }]],
  ["encrypted", [{ name: "b", flags: 1 }]],
  ["compression method", [{ name: "b", method: 12 }]],
  ["512 MB a file", [{ ...huge, declaredSize: ZIP_LIMITS.fileBytes + 1 }]],
  ["more than 4 GB", Array(8).fill(huge)],
  ["50,000 entries", Array(ZIP_LIMITS.entries).fill({ name: "b", method: 0 })],
  ["overlap", [{ ...good, name: "b", sharesDataWith: 0 }]],
])("refuses before any file is read: %s (%#)", async (cause, entries) => {
  const onFile = vi.fn(async () => {});
  const error = await read(buildZip([good, ...entries]), onFile).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(new RegExp(`^work.zip .*${cause}`));
  expect(onFile).not.toHaveBeenCalled();
});

test.each([{ declaredSize: 10 }, { declaredSize: 9_000_000 }, { declaredCrc: 1 }])(
  "a lie in the directory fails the read, however the callback behaves: %j",
  async (lie) => {
    const zip = buildZip([{ name: "b.py", content: "x".repeat(1_000_000), ...lie }]);
    const damaged = '"b.py" in work.zip is damaged';
    await expect(contents(zip)).rejects.toThrow(damaged);
    const swallowing = read(zip, (_, content) => text(content).then(undefined, String).then());
    await expect(swallowing).rejects.toThrow(damaged);
    const deaf = read(zip, (_, content) => new Promise((done) => content.on("end", done).resume()));
    await expect(deaf).rejects.toThrow(damaged);
  },
);

test("a callback may skip a file or stop part-way", async () => {
  const seen: string[] = [];
  await read(zipOf({ a: randomBytes(1e6), b: randomBytes(1e6), c: "" }), async (path, content) => {
    seen.push(path);
    if (path === "b") for await (const _ of content) break;
  });
  expect(seen).toEqual(["a", "b", "c"]);
});

test("our own failures are not blamed on the zip", async () => {
  const bug = new Error("store is down");
  await expect(read(buildZip([good]), () => Promise.reject(bug))).rejects.toBe(bug);
  const missing = readZip(join(folder, "missing"), "work.zip", async () => {});
  await expect(missing).rejects.toMatchObject({ code: "ENOENT" });
});

test("a cut-off zip is refused", async () => {
  await expect(contents(buildZip([good]).subarray(0, -9))).rejects.toThrow("work.zip is damaged");
});

test("one wrong byte never gives wrong contents or a crash", async () => {
  const zip = buildZip([good]);
  const damage = [fc.nat(zip.length - 1), fc.nat(255)] as const;
  await fc.assert(
    fc.asyncProperty(...damage, async (at, byte) => {
      const result = await contents(Buffer.from(zip.with(at, byte))).catch((error) => error);
      if (result instanceof Error) expect(result).toBeInstanceOf(UserError);
      else expect(Object.values(result).filter((found) => found !== good.content)).toEqual([]);
    }),
    { numRuns: 300 },
  );
});
