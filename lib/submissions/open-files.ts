import { UserError } from "@/lib/errors";
import { isHidden } from "@/lib/integrations/course-folder";
import { isDebris } from "@/lib/integrations/zip/paths";
import { notebookFormatOf } from "@/lib/notebook/file";
import type { NamedBytes } from "@/lib/notebook/types";
import {
  hasZipName,
  loadFiles,
  readStoredZip,
  type StoredFile,
  totalSize,
} from "@/lib/storage/files";
import { folderOf } from "@/lib/text/paths";

/** One assignment's or one student's files are held in memory while they run. */
export const MAX_WORK_MB = 250;
const MAX_WORK_FILES = 5000;

export function refuseOversized(files: { size: number }[], whose: string): void {
  if (totalSize(files) > MAX_WORK_MB * 2 ** 20) {
    throw new UserError(`${whose} holds more than ${MAX_WORK_MB} MB.`, "too_large");
  }
  if (files.length > MAX_WORK_FILES) {
    throw new UserError(`${whose} holds more than ${MAX_WORK_FILES} files.`, "too_large");
  }
}

/** A checkpoint or a hidden copy of a notebook must not be graded in its place. */
const isWork = ({ path }: { path: string }): boolean => !isDebris(path) && !isHidden(path);

async function readInnerZips(zips: StoredFile[]): Promise<NamedBytes[]> {
  const files: NamedBytes[] = [];
  let size = 0;
  for (const zip of zips) {
    await readStoredZip(zip, async (path, content) => {
      if (!isWork({ path })) return;
      const chunks: Buffer[] = [];
      for await (const chunk of content) {
        size += chunk.length;
        refuseOversized([{ size }], zip.path);
        chunks.push(chunk);
      }
      files.push({ path: folderOf(zip.path) + path, bytes: Buffer.concat(chunks) });
    });
  }
  refuseOversized(
    files.map(({ bytes }) => ({ size: bytes.length })),
    "The zip",
  );
  return files;
}

/**
 * A submission's files, ready to be graded. Where the student zipped their work, the zip is opened;
 * beside a notebook it is only data. A zip that cannot be opened is the `fault`.
 */
export async function openSubmittedFiles(
  handedIn: StoredFile[],
): Promise<{ files: NamedBytes[]; fault?: string }> {
  const stored = handedIn.filter(isWork);
  try {
    refuseOversized(stored, "The submission");
    const files = await loadFiles(stored);
    if (files.some(notebookFormatOf) || !files.some(hasZipName)) return { files };
    const inner = await readInnerZips(stored.filter(hasZipName));
    return { files: [...new Map([...files, ...inner].map((file) => [file.path, file])).values()] };
  } catch (error) {
    if (error instanceof UserError) return { files: [], fault: error.message };
    throw error;
  }
}
