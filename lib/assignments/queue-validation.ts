import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { versions } from "@/db/schema";
import { isBlocking } from "@/lib/dialects/problems";
import { isQuiz } from "@/lib/dialects/reading";
import { dropValidations, enqueue, PRIORITY } from "@/lib/jobs/queue";
import { holdPlacement } from "@/lib/profiles/placement";
import type { Version } from "./versions";

/** Has the source run in its assignment's pool. Reading a quiz has told all that there is to tell. */
export async function queueValidation(tx: Transaction, version: Version, cellSeconds?: number) {
  if (isQuiz(version)) {
    const settled = { validatedAt: new Date(), engine: { name: "warm" } as const };
    await tx.update(versions).set(settled).where(eq(versions.id, version.id));
    return;
  }
  const { assignment, profile, pool } = await holdPlacement(tx, version.assignmentId);
  const job = {
    kind: "validate" as const,
    versionId: version.id,
    cellSeconds,
    cpus: profile?.cpus,
  };
  await enqueue(tx, [job], PRIORITY.validation, { pool, courseId: assignment.courseId });
}

export const OTHER_QUESTIONS =
  "Under this profile the source gives other questions or checks than students were marked on. Validate again to make a new version of it, or go back to the earlier profile.";

/** Forgets what running the source showed, and has it run again. The version's results stand. */
export async function validateInPlace(tx: Transaction, version: Version, cellSeconds?: number) {
  await dropValidations(tx, version.id);
  // A source is stored only if reading it shows no error, so any error came from running it.
  const problems = version.problems.filter((problem) => !isBlocking(problem));
  await tx
    .update(versions)
    .set({ validatedAt: null, validationFailure: null, engine: null, problems })
    .where(eq(versions.id, version.id));
  await queueValidation(tx, version, cellSeconds);
}
