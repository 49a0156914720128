import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { courses } from "@/db/schema";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { courseInput } from "./create-course";

// The code stays, as scripts name the course by it.
export const updateCourseInput = courseInput.omit({ code: true }).extend({ courseId: z.uuid() });

export async function updateCourse(actor: Actor, input: z.output<typeof updateCourseInput>) {
  const { courseId, ...changes } = input;
  await requireCourse(actor, courseId, "instructor");
  await db().update(courses).set(changes).where(eq(courses.id, courseId));
}
