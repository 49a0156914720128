import { desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments, versions } from "@/db/schema";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { Current } from "./versions";

const inTeachingOrder = ({ assignment: a }: Current, { assignment: b }: Current): number =>
  (a.dueAt?.getTime() ?? Number.MAX_SAFE_INTEGER) -
    (b.dueAt?.getTime() ?? Number.MAX_SAFE_INTEGER) ||
  a.name.localeCompare(b.name, "en", { numeric: true });

export async function currentAssignments(courseId: string): Promise<Current[]> {
  const rows = await db()
    .selectDistinctOn([assignments.id], { assignment: assignments, version: versions })
    .from(assignments)
    .innerJoin(versions, eq(versions.assignmentId, assignments.id))
    .where(eq(assignments.courseId, courseId))
    .orderBy(assignments.id, desc(versions.number));
  return rows.toSorted(inTeachingOrder);
}

export async function listAssignments(actor: Actor, courseId: string) {
  await requireCourse(actor, courseId, "marker");
  return (await currentAssignments(courseId)).map(({ assignment: { id, name, anonymous } }) => ({
    id,
    name,
    ...(anonymous && { anonymous }),
  }));
}
