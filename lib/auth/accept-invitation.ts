import { and, eq, gt, isNull } from "drizzle-orm";
import { z } from "zod";
import { db, type Queryable, type Transaction } from "@/db/client";
import { courses, enrolments, invitations, users } from "@/db/schema";
import { UserError } from "@/lib/errors";
import { lineSchema, loginSchema, passwordSchema } from "@/lib/text/schemas";
import { requireUser } from "./access";
import type { Actor } from "./actor";
import { hashPassword, hashToken } from "./secrets";

export const tokenSchema = z.string().max(200);

async function findInvitation(from: Queryable, token: string) {
  const [found] = await from
    .select({ enrolment: enrolments, course: courses })
    .from(invitations)
    .innerJoin(enrolments, eq(enrolments.id, invitations.enrolmentId))
    .innerJoin(courses, eq(courses.id, enrolments.courseId))
    .where(
      and(
        eq(invitations.tokenHash, hashToken(token)),
        gt(invitations.expiresAt, new Date()),
        isNull(enrolments.userId),
      ),
    )
    .for("update", { of: enrolments });
  return found;
}

/** Holding the link is the access check. */
export async function describeInvitation(token: string) {
  const found = await findInvitation(db(), token);
  if (!found) return undefined;
  const { name, email, username, role } = found.enrolment;
  return { course: found.course.title, name, role, login: email ?? username ?? "" };
}

function accept(
  token: string,
  account: (tx: Transaction, organisationId: string) => Promise<string>,
) {
  return db().transaction(async (tx) => {
    const found = await findInvitation(tx, token);
    if (!found) throw new UserError("This invitation has been used or has expired.", "not_found");
    const { enrolment, course } = found;
    const userId = await account(tx, course.organisationId);
    const here = and(eq(enrolments.courseId, course.id), eq(enrolments.userId, userId));
    if ((await tx.$count(enrolments, here)) > 0) {
      throw new UserError(
        "You are in this course already. Is the link someone else's?",
        "conflict",
      );
    }
    await tx.update(enrolments).set({ userId }).where(eq(enrolments.id, enrolment.id));
    await tx.delete(invitations).where(eq(invitations.enrolmentId, enrolment.id));
    return { courseId: course.id };
  });
}

export const acceptInvitation = (actor: Actor, token: string) =>
  accept(token, async (_, organisationId) => {
    if (organisationId === actor.organisationId) return requireUser(actor);
    throw new UserError("This invitation is from another organisation.", "forbidden");
  });

export const registerInput = z.object({
  token: tokenSchema,
  name: lineSchema("your name"),
  login: loginSchema,
  password: passwordSchema,
});

/** Accepts an invitation with a new account. */
export const register = ({ token, name, login, password }: z.output<typeof registerInput>) =>
  accept(token, async (tx, organisationId) => {
    const [user] = await tx
      .insert(users)
      .values({ organisationId, login, name, passwordHash: await hashPassword(password) })
      .onConflictDoNothing()
      .returning();
    if (user) return user.id;
    throw new UserError(`There is an account for ${login} already. Sign in to join.`, "conflict");
  });
