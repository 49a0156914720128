import { eq } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { versions } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isBlocking } from "@/lib/dialects/problems";
import { awaitsExpansion, releaseSource, type Source } from "@/lib/dialects/source";
import { UserError } from "@/lib/errors";
import { storeFiles } from "@/lib/storage/files";
import { loadSource } from "./load-source";
import { type Current, refuseBrokenSource, type Version, withCurrentVersion } from "./versions";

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

export async function keepRelease(to: Queryable, current: Current): Promise<Version> {
  const releaseFiles = await storeRelease(current);
  await to.update(versions).set({ releaseFiles }).where(eq(versions.id, current.version.id));
  return { ...current.version, releaseFiles };
}

/**
 * Gives a published assignment's new version its release. One with AUTOTEST lines gets it once it
 * has run, and until then students keep the last.
 */
export async function releaseIfPublished(to: Queryable, current: Current): Promise<Version> {
  const { assignment, version } = current;
  const isWanted = assignment.publishedAt && !version.releaseFiles;
  if (!isWanted || version.problems.some(isBlocking)) return version;
  return awaitsExpansion(await loadSource(version)) ? version : keepRelease(to, current);
}

/** Makes the students' files from the current version. */
export async function generateRelease(actor: Actor, assignmentId: string): Promise<void> {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  await keepRelease(db(), await withCurrentVersion(db(), assignment));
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
