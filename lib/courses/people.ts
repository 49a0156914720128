import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { alphabetical } from "@/db/rows";
import { attempts, enrolments } from "@/db/schema";
import { requireCourse, requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { logArrivals } from "@/lib/deadlines/enrolment";
import { UserError } from "@/lib/errors";
import { lineSchema, loginSchema } from "@/lib/text/schemas";
import { openRoster } from "./roster";

export async function listStaff(actor: Actor, courseId: string) {
  const { ownEnrolmentId } = await requireCourse(actor, courseId, "instructor");
  const staff = await db()
    .select()
    .from(enrolments)
    .where(and(eq(enrolments.courseId, courseId), ne(enrolments.role, "student")))
    .orderBy(enrolments.role, alphabetical(enrolments.name));
  return staff.map(({ id, name, email, role, userId }) => ({
    id,
    name,
    email,
    role,
    joined: userId !== null,
    isSelf: id === ownEnrolmentId,
  }));
}

export const addPersonInput = z.object({
  courseId: z.uuid(),
  name: lineSchema("a name"),
  email: loginSchema.pipe(z.email("Give an email address.")),
  role: z.enum(["instructor", "marker", "student"]),
});

export async function addPerson(actor: Actor, input: z.output<typeof addPersonInput>) {
  await requireCourse(actor, input.courseId, "instructor");
  return db().transaction(async (tx) => {
    const roster = await openRoster(tx, input.courseId);
    const [holder] = roster.find(input);
    if (holder) throw new UserError(`${holder.name} has that address already.`, "conflict");
    const enrolledAt = input.role === "student" ? new Date() : null;
    const added = roster.stage({ ...input, enrolledAt }, input.role);
    await roster.save();
    await logArrivals(tx, actor, input.courseId, [added]);
    return { enrolmentId: added.id };
  });
}

export async function removePerson(actor: Actor, enrolmentId: string): Promise<void> {
  const { enrolment, ownEnrolmentId } = await requireEnrolment(actor, enrolmentId, "instructor");
  if (ownEnrolmentId === enrolmentId) throw new UserError("You cannot remove yourself.");
  if ((await db().$count(attempts, eq(attempts.enrolmentId, enrolmentId))) > 0) {
    throw new UserError(`${enrolment.name} has handed in work, which must be kept.`, "conflict");
  }
  await db().delete(enrolments).where(eq(enrolments.id, enrolmentId));
}
