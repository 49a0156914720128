import { createHash } from "node:crypto";
import { lstat, mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { z } from "zod";
import { hasErrorCode } from "@/lib/errors";
import { parseJson } from "@/lib/integrations/moodle/live/exchange";
import type { NamedBytes } from "@/lib/notebook/types";

/** For each origin, the hash of each file as it was written, which tells whether it was edited. */
export const RECORD_FILE = ".markbook-fetched.json";

const recordSchema = z.record(z.string(), z.record(z.string(), z.string())).catch({});

const hashOf = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

export type Placed =
  | { outcome: "written" | "updated" | "unchanged" | "kept"; path: string }
  | { outcome: "beside"; path: string; copy: string }
  | { outcome: "failed"; path: string; code: string };

/** The faults of one name, which need not stop the other files. */
const BAD_NAME = ["ENAMETOOLONG", "ENOTDIR", "EINVAL"];

/** Null where nothing is. A link or a folder is the student's, and equals no file. */
async function hashAt(location: string): Promise<string | null> {
  try {
    return (await lstat(location)).isFile() ? hashOf(await readFile(location)) : "other";
  } catch (error) {
    if (hasErrorCode(error, "ENOENT")) return null;
    throw error;
  }
}

async function replace(location: string, content: Uint8Array | string): Promise<void> {
  const partial = `${location}.${process.pid}.partial`;
  await mkdir(dirname(location), { recursive: true });
  await writeFile(partial, content, { flag: "wx" });
  await rename(partial, location);
}

/** `hw.new.ipynb`, then `hw.new2.ipynb`, so that it still opens as what it is. */
function besideName(path: string, copy: number): string {
  const { dir, name, ext } = posix.parse(path);
  return posix.join(dir, `${name}.new${copy > 1 ? copy : ""}${ext}`);
}

async function place(
  folder: string,
  file: NamedBytes,
  written: Map<string, string>,
): Promise<Placed> {
  const [{ path, bytes }, hash] = [file, hashOf(file.bytes)];
  for (let copy = 0; ; copy++) {
    const name = copy === 0 ? path : besideName(path, copy);
    const there = await hashAt(join(folder, name));
    const isOurs = there === null || there === hash || there === written.get(name);
    if (!isOurs && written.get(name) === hash) return { outcome: "kept", path };
    if (!isOurs) continue;
    if (there !== hash) await replace(join(folder, name), bytes);
    written.set(name, hash);
    if (copy > 0) return { outcome: "beside", path, copy: name };
    return { outcome: there === hash ? "unchanged" : there ? "updated" : "written", path };
  }
}

/** Writes over nothing but an untouched file from the same origin. Paths must be safe already. */
export async function placeFiles(folder: string, origin: string, files: NamedBytes[]) {
  const location = join(folder, RECORD_FILE);
  const record = recordSchema.parse(parseJson(await readFile(location, "utf8").catch(() => "")));
  const written = new Map(Object.entries(record[origin] ?? {}));
  const placed: Placed[] = [];
  try {
    for (const file of files) {
      const unlessBadName = (error: unknown): Placed => {
        const code = BAD_NAME.find((each) => hasErrorCode(error, each));
        if (!code) throw error;
        return { outcome: "failed", path: file.path, code };
      };
      placed.push(await place(folder, file, written).catch(unlessBadName));
    }
  } finally {
    if (placed.length > 0) {
      await replace(location, JSON.stringify({ ...record, [origin]: Object.fromEntries(written) }));
    }
  }
  return placed;
}
