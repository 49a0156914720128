import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { users } from "@/db/schema";
import { UserError } from "@/lib/errors";
import { lineSchema, passwordSchema } from "@/lib/text/schemas";
import { requireUser } from "./access";
import type { Actor } from "./actor";
import { hashPassword, verifyPassword } from "./secrets";

const ownRow = async (actor: Actor) =>
  only(
    await db()
      .select()
      .from(users)
      .where(eq(users.id, requireUser(actor))),
  );

export async function getAccount(actor: Actor) {
  const { login, name, passwordHash } = await ownRow(actor);
  return { login, name, hasPassword: passwordHash !== null };
}

export const updateAccountInput = z.object({
  name: lineSchema("your name"),
  currentPassword: z.string().max(1000).default(""),
  newPassword: passwordSchema.optional(),
});

export async function updateAccount(actor: Actor, input: z.output<typeof updateAccountInput>) {
  const user = await ownRow(actor);
  let { passwordHash } = user;
  if (input.newPassword) {
    if (passwordHash && !(await verifyPassword(input.currentPassword, passwordHash))) {
      throw new UserError("That is not your current password.");
    }
    passwordHash = await hashPassword(input.newPassword);
  }
  await db().update(users).set({ name: input.name, passwordHash }).where(eq(users.id, user.id));
}
