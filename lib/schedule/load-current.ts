import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments, courses } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";

/** For the server's own chores, which have no actor. Nothing if it has been deleted. */
export async function loadCurrent(assignmentId: string) {
  const [found] = await db()
    .select({ assignment: assignments, course: courses })
    .from(assignments)
    .innerJoin(courses, eq(courses.id, assignments.courseId))
    .where(eq(assignments.id, assignmentId));
  return (
    found && { course: found.course, current: await withCurrentVersion(db(), found.assignment) }
  );
}
