import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { settings } from "@/lib/settings";
import { type Blob, type Content, measuring } from "./content";

export const filesDir = (): string => join(settings().dataDir, "files");

export async function ensureFolder(folder: string): Promise<void> {
  if (!existsSync(folder)) await mkdir(folder, { recursive: true, mode: 0o700 });
}

/** A free name on the local store's disk. Not in /tmp, which is often memory. */
export async function scratchPath(): Promise<string> {
  const folder = join(filesDir(), "incoming");
  await ensureFolder(folder);
  return join(folder, randomUUID());
}

/** Holds content in a file while `work` runs, as its hash is known only at its end. */
export async function spooled<T>(
  content: Content,
  work: (path: string, blob: Blob) => Promise<T>,
): Promise<T> {
  const path = await scratchPath();
  try {
    const measured = measuring(content);
    await writeFile(path, measured.chunks, { mode: 0o600 });
    return await work(path, measured.blob());
  } finally {
    await rm(path, { force: true });
  }
}
