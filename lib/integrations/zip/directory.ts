import { isUtf8 } from "node:buffer";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { UserError } from "@/lib/errors";
import { isDebris, pathProblem, quotePath, safePath, segmentsOf, withDistinctPaths } from "./paths";

export type ZipLimits = { entries: number; expandedBytes: number; fileBytes: number };
export type ZipMember = { path: string; entry: Entry };

const MB = 1024 ** 2;
const MAX_DIRECTORY_BYTES = 64 * MB;
const UTF8_FLAG = 0x800;
const FILE_TYPE_MASK = 0o170000;
const SYMLINK = 0o120000;

const sizeText = (bytes: number): string =>
  bytes >= 1024 * MB ? `${bytes / (1024 * MB)} GB` : `${bytes / MB} MB`;

const tooLarge = (message: string) => new UserError(message, "too_large");

/** macOS and many libraries write UTF-8 names without saying so; Windows writes CP437. */
function nameOf(entry: Entry): string {
  const flag = isUtf8(entry.fileNameRaw) ? UTF8_FLAG : 0;
  return yauzl.getFileNameLowLevel(flag, entry.fileNameRaw, entry.extraFields, false);
}

/** The entry's path, or null for what is not stored: folders, links and debris. */
function storedPath(entry: Entry, fileName: string): string | null {
  const name = nameOf(entry);
  const isFolder = name.endsWith("/");
  if (isFolder && segmentsOf(name).length === 0) return null;
  const problem = pathProblem(name);
  if (problem) {
    throw new UserError(`${fileName} was refused: its entry ${quotePath(name)} ${problem}.`);
  }
  const isLink = ((entry.externalFileAttributes >>> 16) & FILE_TYPE_MASK) === SYMLINK;
  return isFolder || isLink || isDebris(name) ? null : safePath(name);
}

function checkMember({ path, entry }: ZipMember, fileName: string, limits: ZipLimits): void {
  if (entry.isEncrypted()) {
    throw new UserError(`${fileName} is encrypted. Zip the files again without a password.`);
  }
  if (!entry.canDecodeFileData()) {
    throw new UserError(
      `${fileName} uses a compression method that cannot be read here. Zip the files again with the standard method (Deflate).`,
    );
  }
  if (entry.uncompressedSize > limits.fileBytes) {
    throw tooLarge(
      `${fileName} holds ${quotePath(path)}, which is over the limit of ${sizeText(limits.fileBytes)} a file.`,
    );
  }
}

/** A bomb can point many entries at the same compressed bytes. */
async function checkNoOverlap(zip: ZipFile, members: ZipMember[]): Promise<void> {
  const entries = members
    .map((member) => member.entry)
    .sort((a, b) => a.relativeOffsetOfLocalHeader - b.relativeOffsetOfLocalHeader);
  let end = 0;
  for (const entry of entries) {
    if (entry.relativeOffsetOfLocalHeader < end) throw new Error("its entries overlap");
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    end = fileDataStart + entry.compressedSize;
  }
}

/** Checks the whole directory, expanding nothing, and lists the files worth storing. */
export async function listMembers(
  zip: ZipFile,
  fileName: string,
  limits: ZipLimits,
): Promise<ZipMember[]> {
  if (zip.entryCount > limits.entries) {
    throw tooLarge(
      `${fileName} has more than ${limits.entries.toLocaleString("en")} entries, which is the limit.`,
    );
  }
  const members: ZipMember[] = [];
  let expandedBytes = 0;
  let directoryBytes = 0;
  for await (const entry of zip.eachEntry()) {
    directoryBytes += entry.fileNameLength + entry.extraFieldLength + entry.fileCommentLength;
    if (directoryBytes > MAX_DIRECTORY_BYTES) {
      throw tooLarge(`${fileName} has over ${sizeText(MAX_DIRECTORY_BYTES)} of file names.`);
    }
    const path = storedPath(entry, fileName);
    if (path === null) continue;
    checkMember({ path, entry }, fileName, limits);
    expandedBytes += entry.uncompressedSize;
    if (expandedBytes > limits.expandedBytes) {
      throw tooLarge(
        `${fileName} expands to more than ${sizeText(limits.expandedBytes)}, which is the limit.`,
      );
    }
    members.push({ path, entry });
  }
  await checkNoOverlap(zip, members);
  return withDistinctPaths(members);
}
