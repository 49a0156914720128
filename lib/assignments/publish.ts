import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { assignments } from "@/db/schema";
import { recordActivity } from "@/lib/activity/record";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isQuiz } from "@/lib/dialects/reading";
import { UserError } from "@/lib/errors";
import { keepRelease } from "./release";
import { refuseBrokenSource, withCurrentVersion } from "./versions";

export const setPublishedInput = z.object({
  assignmentId: z.uuid(),
  published: z.boolean(),
  /** These two stay as they are unless they are given. */
  takesHandIns: z.boolean().optional(),
  gradeOnArrival: z.boolean().optional(),
});

/** Offers an assignment to its students, each from their own opening time, or takes it back. */
export async function setPublished(actor: Actor, input: z.output<typeof setPublishedInput>) {
  const { assignmentId, published, takesHandIns, gradeOnArrival } = input;
  await requireAssignment(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const isIt = eq(assignments.id, assignmentId);
    const assignment = only(await tx.select().from(assignments).where(isIt).for("no key update"));
    const isChange = published !== (assignment.publishedAt !== null);
    if (published && isChange) {
      const current = await withCurrentVersion(tx, assignment);
      if (isQuiz(current.version)) {
        throw new UserError(`${assignment.name} is a quiz, so open it instead.`);
      }
      refuseBrokenSource(current);
      if (!current.version.releaseFiles) await keepRelease(tx, current);
    }
    const publishedAt = published ? (assignment.publishedAt ?? sql`now()`) : null;
    await tx.update(assignments).set({ publishedAt, takesHandIns, gradeOnArrival }).where(isIt);
    const kind = published ? "published" : "unpublished";
    if (isChange) await recordActivity(tx, actor, { assignmentId }, { kind });
  });
}
