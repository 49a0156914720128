import { db } from "@/db/client";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isBlocking } from "@/lib/dialects/problems";
import { hasResults } from "@/lib/grading/runs";
import { addSource } from "./add-source";
import { OTHER_QUESTIONS, validateInPlace } from "./queue-validation";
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
    const errors = version.problems.filter(isBlocking).map(({ message }) => message);
    // A source that has results and will not run was broken by its profile. A new version would
    // outdate those results, with no way to replace them.
    const cannotRun = errors.some((message) => message !== OTHER_QUESTIONS);
    if (!version.validatedAt || (cannotRun && (await hasResults(tx, version.id)))) {
      return validateInPlace(tx, version, cellSeconds);
    }
    const { courseId, name } = assignment;
    const { files, origin } = version;
    const told = { author: actor.name, summary: "Validated again" };
    await addSource(tx, { courseId, name, files, origin, cellSeconds, again: true, ...told });
  });
}
