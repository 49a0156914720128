import { and, eq, isNull, ne } from "drizzle-orm";
import { db } from "@/db/client";
import { courses, enrolments, users } from "@/db/schema";
import { isMailAddress } from "./address";

/** A course's students and instructors, or one of them. `address` is undefined where there is none. */
export async function loadRecipients(which: { courseId: string } | { enrolmentId: string }) {
  const { id, name, email, role, droppedAt } = enrolments;
  const isWanted = "courseId" in which ? eq(courses.id, which.courseId) : eq(id, which.enrolmentId);
  const rows = await db()
    .select({ id, name, email, role, login: users.login, code: courses.code, title: courses.title })
    .from(enrolments)
    .innerJoin(courses, eq(courses.id, enrolments.courseId))
    .leftJoin(users, eq(users.id, enrolments.userId))
    .where(and(isWanted, ne(role, "marker"), isNull(droppedAt)));
  return rows.map(({ email, role, login, ...person }) => {
    // Whoever made the course is on its roster without an address.
    const given = email ?? (role === "instructor" ? login : null);
    const address = given && isMailAddress(given) ? given : undefined;
    return { ...person, address, hasAccount: login !== null };
  });
}
