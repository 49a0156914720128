import { db } from "@/db/client";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { inheritedFrom, type Reading, settledIn } from "@/lib/dialects/reading";
import { pinned, readSource } from "@/lib/dialects/source";
import type { NamedBytes } from "@/lib/notebook/types";
import { blobOf } from "@/lib/storage/content";
import { sourceDigest, withCourseFiles } from "./course-files";
import { withCurrentVersion } from "./versions";

/** How these files would be read if they were imported as the assignment's source. Nothing is stored. */
export async function foreseeReading(
  actor: Actor,
  { assignmentId, files }: { assignmentId: string; files: NamedBytes[] },
): Promise<Reading> {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const { version } = await withCurrentVersion(db(), assignment);
  const listed = files.map(({ path, bytes }) => ({ path, ...blobOf(bytes) }));
  if (sourceDigest(withCourseFiles(listed, version.files)) === version.digest)
    return version.reading;
  const inherited = inheritedFrom(version.reading);
  return pinned(
    readSource(files, inherited, settledIn(version.reading, version.questions)),
    inherited,
  );
}
