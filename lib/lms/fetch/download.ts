import { createHash } from "node:crypto";
import { isHidden } from "@/lib/integrations/course-folder";
import type { LmsFile, LmsSubmission, OpenAssignment } from "@/lib/integrations/lms/types";
import { isDebris, safePath, withDistinctPaths } from "@/lib/integrations/zip/paths";
import type { StoredFile } from "@/lib/storage/files";
import { putBlob } from "@/lib/storage/store";
import { refuseOversized } from "@/lib/submissions/open-files";

/** Without what an import of the LMS's zip would leave out. */
export const filesOf = ({ files }: LmsSubmission): LmsFile[] =>
  files.filter(({ path }) => !isDebris(path) && !isHidden(path));

/** The same until the student hands in again. An address's query may be signed anew each time. */
export function fingerprintOf({ submittedAt, files }: LmsSubmission): string {
  const listed = files.map(({ path, size, url }) =>
    JSON.stringify([path, size, url.split("?")[0]]),
  );
  return createHash("sha256")
    .update([Date.parse(submittedAt), ...listed.sort()].join("\n"))
    .digest("hex");
}

/** Streams one hand-in to the store: all of its files, or an error. */
export async function downloadWork(
  open: OpenAssignment,
  submission: LmsSubmission,
): Promise<StoredFile[]> {
  const files = filesOf(submission);
  refuseOversized(files, "The submission");
  const named = withDistinctPaths(files.map((file) => ({ file, path: safePath(file.path) })));
  let received = 0;
  // The listing's sizes are only the LMS's word.
  async function* withinLimit(file: LmsFile) {
    for await (const chunk of open.download(file)) {
      received += chunk.length;
      refuseOversized([{ size: received }], "The submission");
      yield chunk;
    }
  }
  return Array.fromAsync(named, async ({ file, path }) => ({
    path,
    ...(await putBlob(withinLimit(file))),
  }));
}
