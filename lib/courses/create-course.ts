import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { courses, enrolments } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { lineSchema } from "@/lib/text/schemas";
import { isTimeZone } from "@/lib/text/time";

export const courseInput = z.object({
  code: lineSchema("a course code"),
  title: lineSchema("a title"),
  timeZone: z.string().refine(isTimeZone, "Choose a time zone such as Europe/London."),
});

export async function mayCreateCourse({ isAdmin, userId }: Actor): Promise<boolean> {
  if (isAdmin || !userId) return isAdmin;
  const teaching = and(eq(enrolments.userId, userId), eq(enrolments.role, "instructor"));
  return (await db().$count(enrolments, teaching)) > 0;
}

export async function createCourse(actor: Actor, input: z.output<typeof courseInput>) {
  if (!(await mayCreateCourse(actor))) {
    throw new UserError("Only an instructor can create a course.", "forbidden");
  }
  const { organisationId, userId, name } = actor;
  return db().transaction(async (tx) => {
    const [course] = await tx
      .insert(courses)
      .values({ ...input, organisationId })
      .onConflictDoNothing()
      .returning();
    if (!course) throw new UserError(`The code ${input.code} is taken.`, "conflict");
    if (userId) {
      await tx.insert(enrolments).values({ courseId: course.id, userId, name, role: "instructor" });
    }
    return { courseId: course.id };
  });
}
