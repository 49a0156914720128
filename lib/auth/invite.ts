import { and, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { alphabetical, slices } from "@/db/rows";
import { enrolments, invitations } from "@/db/schema";
import { UserError } from "@/lib/errors";
import { type Enrolment, requireCourse, requireEnrolment } from "./access";
import type { Actor } from "./actor";
import { newToken } from "./secrets";

const LIFETIME_DAYS = 30;

/** Earlier links stay good, as they may have been sent out already. */
async function issue(people: Enrolment[]) {
  const issued = people.map((person) => ({ person, ...newToken(LIFETIME_DAYS) }));
  for (const slice of slices(issued)) {
    const rows = slice.map(({ person, stored }) => ({ ...stored, enrolmentId: person.id }));
    await db().insert(invitations).values(rows);
  }
  return issued.map(({ person: { name, email }, token }) => ({
    name,
    email,
    path: `/invitation/${token}`,
  }));
}

export async function invitePerson(actor: Actor, enrolmentId: string) {
  const { enrolment } = await requireEnrolment(actor, enrolmentId, "instructor");
  if (enrolment.userId) throw new UserError(`${enrolment.name} has joined already.`, "conflict");
  return issue([enrolment]);
}

/** One link for each student who has not joined. */
export async function inviteStudents(actor: Actor, courseId: string) {
  await requireCourse(actor, courseId, "instructor");
  const waiting = and(eq(enrolments.role, "student"), isNull(enrolments.userId));
  return issue(
    await db()
      .select()
      .from(enrolments)
      .where(and(eq(enrolments.courseId, courseId), waiting))
      .orderBy(alphabetical(enrolments.name)),
  );
}

/** For a link that went to the wrong person, or an account that is lost. The work stays. */
export async function withdrawAccess(actor: Actor, enrolmentId: string): Promise<void> {
  const { ownEnrolmentId } = await requireEnrolment(actor, enrolmentId, "instructor");
  if (ownEnrolmentId === enrolmentId) throw new UserError("You cannot withdraw your own access.");
  await db().transaction(async (tx) => {
    await tx.update(enrolments).set({ userId: null }).where(eq(enrolments.id, enrolmentId));
    await tx.delete(invitations).where(eq(invitations.enrolmentId, enrolmentId));
  });
}
