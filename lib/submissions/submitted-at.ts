import { readTimestamp } from "@/lib/integrations/course-folder";
import type { StoredFile } from "@/lib/storage/files";
import { readBlob } from "@/lib/storage/store";
import { decodeText } from "@/lib/text/decode";

/** The time in the `timestamp.txt` that nbgrader keeps beside a student's files. */
export async function submittedAtOf({ timestamp }: { timestamp?: StoredFile }) {
  if (!timestamp || timestamp.size > 100) return undefined;
  return readTimestamp(decodeText(await readBlob(timestamp.hash)).text);
}
