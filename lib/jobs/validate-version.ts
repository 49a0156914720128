import { eq, sql } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { assignments, versions } from "@/db/schema";
import { limitsOf } from "@/lib/assignments/limits";
import type { Version } from "@/lib/assignments/versions";
import { loadFiles } from "@/lib/storage/files";
import { inspectByRunning } from "./inspect-by-running";

async function find(from: Queryable, versionId: string) {
  const [found] = await from
    .select({ version: versions, assignment: assignments })
    .from(versions)
    .innerJoin(assignments, eq(assignments.id, versions.assignmentId))
    .where(eq(versions.id, versionId));
  return found;
}

function validateOnce(versionId: string, signal: AbortSignal, cellSeconds?: number) {
  return db().transaction(async (tx) => {
    // Workers elsewhere wait here, and then find the work done.
    await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${versionId}, 0))`);
    const found = await find(tx, versionId);
    if (!found || found.version.validatedAt) return found?.version;
    const limits = limitsOf(
      found.assignment,
      Math.max(found.assignment.cellSeconds, cellSeconds ?? 0),
    );
    const { files, questions, origin } = found.version;
    const conditions = { limits, signal, trusted: origin === "demo" };
    const inspection = await inspectByRunning(await loadFiles(files), questions, conditions);
    signal.throwIfAborted();
    const [validated] = await tx
      .update(versions)
      .set({ ...inspection, validatedAt: new Date(), validationFailure: null })
      .where(eq(versions.id, versionId))
      .returning();
    return validated;
  });
}

// Slots of one worker share a validation rather than each holding a connection to wait for it.
const underWay = new Map<string, Promise<Version | undefined>>();

/** Runs the source, once, to settle its questions and problems. Nothing if it has been deleted. */
export async function validateVersion(
  versionId: string,
  signal: AbortSignal,
  cellSeconds?: number,
): Promise<Version | undefined> {
  const found = await find(db(), versionId);
  if (!found || found.version.validatedAt) return found?.version;
  const validation =
    underWay.get(versionId) ??
    validateOnce(versionId, signal, cellSeconds).finally(() => underWay.delete(versionId));
  underWay.set(versionId, validation);
  return validation;
}
