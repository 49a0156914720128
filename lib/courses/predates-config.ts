import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments, versions } from "@/db/schema";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";

/** Whether the course had a source when only the plain lines of nbgrader_config.py were read. */
export async function predatesConfig(actor: Actor, courseId: string): Promise<boolean> {
  await requireCourse(actor, courseId, "marker");
  const found = await db()
    .select({ id: versions.id })
    .from(versions)
    .innerJoin(assignments, eq(assignments.id, versions.assignmentId))
    .where(and(eq(assignments.courseId, courseId), sql`${versions.reading} ? 'byFormat'`))
    .limit(1);
  return found.length > 0;
}
