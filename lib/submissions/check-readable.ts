import type { Source } from "@/lib/dialects/source";
import { whyUnreadable } from "@/lib/dialects/submission";
import type { StoredFile } from "@/lib/storage/files";
import { openSubmittedFiles } from "./open-files";

/** Why there is nothing to grade among these files, if there is not. */
export async function checkReadable(source: Source, stored: StoredFile[]) {
  const { files, fault } = await openSubmittedFiles(stored);
  return fault ?? whyUnreadable(source, files);
}
