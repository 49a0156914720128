import { notebookFormatOf } from "@/lib/notebook/file";
import type { NamedBytes } from "@/lib/notebook/types";
import { blobOf } from "@/lib/storage/content";
import { hasZipName, type StoredFile } from "@/lib/storage/files";
import { openSubmittedFiles } from "@/lib/submissions/open-files";
import { baseName } from "@/lib/text/paths";
import { type Finding, listed } from "./judge-files";

/** The files that the last attempt had and these lack, but for notebooks and what was `given` out. */
export async function leftOut(
  last: { number: number; files: StoredFile[] },
  files: NamedBytes[],
  given: StoredFile[],
): Promise<Finding[]> {
  const before = (await openSubmittedFiles(last.files)).files;
  const names = new Set(files.map(({ path }) => baseName(path)));
  const hashes = new Set(given.map(({ hash }) => hash));
  // A zip that was opened is listed with what it held, and was only the wrapping.
  const wasZipped = before.some(({ path }) => !last.files.some((file) => file.path === path));
  const lacking = before
    .filter((file) => !names.has(baseName(file.path)) && !(wasZipped && hasZipName(file)))
    .filter((file) => !notebookFormatOf(file) && !hashes.has(blobOf(file.bytes).hash))
    .map(({ path }) => baseName(path));
  if (lacking.length === 0) return [];
  const message = `Attempt ${last.number} also had ${listed(lacking)}. Each attempt stands alone, so hand in all that your work needs together.`;
  return [{ kind: "left_out", message }];
}
