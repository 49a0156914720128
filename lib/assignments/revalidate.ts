import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { versions } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { addSource } from "./add-source";
import { queueValidation } from "./queue-validation";
import { withCurrentVersion } from "./versions";

/** Runs the source again, say with higher limits. Its questions may change, hence a new version. */
export async function revalidate(
  actor: Actor,
  assignmentId: string,
  cellSeconds?: number,
): Promise<void> {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const { version } = await withCurrentVersion(tx, assignment);
    if (version.validatedAt) {
      const { courseId, name } = assignment;
      const { files, origin } = version;
      await addSource(tx, { courseId, name, files, origin, cellSeconds, again: true });
      return;
    }
    await tx.update(versions).set({ validationFailure: null }).where(eq(versions.id, version.id));
    await queueValidation(tx, version, cellSeconds);
  });
}
