import { and, eq, isNotNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { alphabetical } from "@/db/rows";
import { courses, enrolments } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";

export async function listCourses({ userId, organisationId, isAdmin }: Actor) {
  const own = userId ? eq(enrolments.userId, userId) : sql`false`;
  const rows = await db()
    .select({ id: courses.id, code: courses.code, title: courses.title, role: enrolments.role })
    .from(courses)
    .leftJoin(enrolments, and(eq(enrolments.courseId, courses.id), own))
    .where(
      and(
        eq(courses.organisationId, organisationId),
        isAdmin ? undefined : isNotNull(enrolments.id),
      ),
    )
    .orderBy(alphabetical(courses.title));
  return rows.map((row) => ({ ...row, role: (!isAdmin && row.role) || "instructor" }));
}
