import { createHash } from "node:crypto";
import { readZip } from "@/lib/integrations/zip/read";
import type { NamedBytes } from "@/lib/notebook/types";
import { type Blob, blobPath, putBlob, readBlob } from "./store";

export type StoredFile = Blob & { path: string };

export async function storeFiles(files: NamedBytes[]): Promise<StoredFile[]> {
  const stored: StoredFile[] = [];
  for (const { path, bytes } of files) stored.push({ path, ...(await putBlob([bytes])) });
  return stored;
}

/** One at a time, so that a long list needs neither many handles nor much memory. */
export async function* eachFile(files: StoredFile[]): AsyncGenerator<NamedBytes> {
  for (const { path, hash } of files) yield { path, bytes: await readBlob(hash) };
}

export const loadFiles = (files: StoredFile[]): Promise<NamedBytes[]> =>
  Array.fromAsync(eachFile(files));

export const totalSize = (files: { size: number }[]): number =>
  files.reduce((sum, file) => sum + file.size, 0);

/** The same for the same files, in any order. */
export function digestOf(files: StoredFile[]): string {
  const lines = files.map(({ path, hash }) => `${hash} ${path}`).sort();
  return createHash("sha256").update(lines.join("\n")).digest("hex");
}

export const hasZipName = (file: { path: string }): boolean => /\.zip$/i.test(file.path);

/** Stores each file of a stored zip. */
export async function unpackZip(zip: StoredFile): Promise<StoredFile[]> {
  const files: StoredFile[] = [];
  await readZip(blobPath(zip.hash), zip.path, async (path, content) => {
    files.push({ path, ...(await putBlob(content)) });
  });
  return files;
}
