import type { Transaction } from "@/db/client";
import { enqueue, PRIORITY } from "@/lib/jobs/queue";
import { holdPlacement } from "@/lib/profiles/placement";
import type { Version } from "./versions";

/** Has the source run in its assignment's pool. */
export async function queueValidation(tx: Transaction, version: Version, cellSeconds?: number) {
  const { assignment, profile, pool } = await holdPlacement(tx, version.assignmentId);
  const job = {
    kind: "validate" as const,
    versionId: version.id,
    cellSeconds,
    cpus: profile?.cpus,
  };
  await enqueue(tx, [job], PRIORITY.validation, { pool, courseId: assignment.courseId });
}
