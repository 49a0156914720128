import { randomBytes } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { afterEach, expect, test, vi } from "vitest";
import { unzip } from "@/testing/zip";
import { writeZip } from "./write";

const files = [
  { path: "Søren/feedback.html", bytes: Buffer.from("<p>Good</p>") },
  { path: "empty", bytes: Buffer.alloc(0) },
];

afterEach(() => vi.unstubAllEnvs());

test("files come back as they went in", async () => {
  expect(await unzip(await buffer(writeZip(files)))).toEqual(files);
  expect(await unzip(await buffer(writeZip([])))).toEqual([]);
});

test("the bytes are the same in any time zone", async () => {
  vi.stubEnv("TZ", "Pacific/Auckland");
  const first = await buffer(writeZip(files));
  vi.stubEnv("TZ", "America/Lima");
  expect(await buffer(writeZip(files))).toEqual(first);
});

test("files are taken only as the zip is read, and no more once it is abandoned", async () => {
  let taken = 0;
  const closed = vi.fn();
  function* endless() {
    try {
      while (true) yield { path: `${taken++}`, bytes: randomBytes(500_000) };
    } finally {
      closed();
    }
  }
  const zip = writeZip(endless());
  await setTimeout(200);
  zip.destroy();
  await vi.waitFor(() => expect(closed).toHaveBeenCalled(), 10_000);
  expect(taken).toBeLessThan(4);
});

test("a failing source or an unsafe path fails the stream", async () => {
  async function* failing() {
    yield* files;
    throw new Error("store is down");
  }
  await expect(buffer(writeZip(failing()))).rejects.toThrow("store is down");
  const unsafe = writeZip([{ path: "../a", bytes: Buffer.alloc(1) }]);
  await expect(buffer(unsafe)).rejects.toThrow("outside its folder");
});
