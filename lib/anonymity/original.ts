import type { Current } from "@/lib/assignments/versions";
import { hasZipName, type StoredFile, storeFiles } from "@/lib/storage/files";
import { openSubmittedFiles } from "@/lib/submissions/open-files";
import { safeFileName } from "@/lib/text/words";
import { renameFiles } from "./file-names";
import { loadAlias } from "./load-aliases";

/** A zip of the student's own making holds paths of their own choosing. */
async function unzipped(handedIn: StoredFile[]): Promise<StoredFile[]> {
  if (!handedIn.some(hasZipName)) return handedIn;
  const { files } = await openSubmittedFiles(handedIn);
  const known = new Set(handedIn.map(({ path }) => path));
  const wasOpened = files.some(({ path }) => !known.has(path));
  const isOuterZip = (file: { path: string }) => hasZipName(file) && known.has(file.path);
  return wasOpened ? storeFiles(files.filter((file) => !isOuterZip(file))) : handedIn;
}

/** The bytes that were handed in, under names that say nothing of who did. */
export async function anonymousOriginal(
  { assignment, version }: Current,
  submission: { id: string; files: StoredFile[] },
) {
  const name = `${assignment.name} ${await loadAlias(assignment, submission.id)}`;
  const files = renameFiles(await unzipped(submission.files), version.files);
  // One file is downloaded as itself, and must still say which work it is.
  const alone = (file: StoredFile) => ({
    ...file,
    path: safeFileName(name) + (/\.\w+$/.exec(file.path)?.[0] ?? ""),
  });
  return { name, files: files.length === 1 ? files.map(alone) : files };
}
