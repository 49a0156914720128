import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { versions } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { awaitsExpansion, releaseSource, type Source } from "@/lib/dialects/source";
import { UserError } from "@/lib/errors";
import { storeFiles } from "@/lib/storage/files";
import { loadSource } from "./load-source";
import { type Current, refuseBrokenSource, withCurrentVersion } from "./versions";

function refuseUnexpanded(current: Current, source: Source): void {
  if (!awaitsExpansion(source)) return;
  refuseBrokenSource(current);
  const next = current.version.validationFailure
    ? "It could not be run, so validate it again."
    : "Try again when it has been validated.";
  const { name } = current.assignment;
  throw new UserError(
    `The source of ${name} must run to expand its AUTOTEST lines. ${next}`,
    "conflict",
  );
}

export async function storeRelease(current: Current) {
  const source = await loadSource(current.version);
  refuseUnexpanded(current, source);
  return storeFiles(releaseSource(source, current.assignment.name));
}

/** Makes the students' files from the current version. */
export async function generateRelease(actor: Actor, assignmentId: string): Promise<void> {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  const { version } = await withCurrentVersion(db(), assignment);
  const releaseFiles = await storeRelease({ assignment, version });
  await db().update(versions).set({ releaseFiles }).where(eq(versions.id, version.id));
}

export async function getAssignmentFiles(
  actor: Actor,
  assignmentId: string,
  which: "source" | "release",
) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const { version } = await withCurrentVersion(db(), assignment);
  const files = which === "source" ? version.files : version.releaseFiles;
  if (!files) throw new UserError("The release has not been generated yet.", "not_found");
  return { name: assignment.name, files, reading: version.reading, versionId: version.id };
}
