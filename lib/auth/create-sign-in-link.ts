import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { signInLinks, users } from "@/db/schema";
import { UserError } from "@/lib/errors";
import type { Actor } from "./actor";
import { newToken } from "./secrets";

export const ADMIN_LOGIN = "admin";

/** The administrator starts with no password: the first way in is a link from the terminal. */
export async function ensureAdministrator({ organisationId }: Actor): Promise<void> {
  await db()
    .insert(users)
    .values({ organisationId, login: ADMIN_LOGIN, name: "Administrator", isAdmin: true })
    .onConflictDoNothing();
}

/** A path that signs one account in, once, within a day. It replaces any earlier one. */
export async function createSignInLink(actor: Actor, login: string): Promise<string> {
  if (!actor.isAdmin) throw new UserError("Only an administrator can do that.", "forbidden");
  const [user] = await db().select().from(users).where(eq(users.login, login));
  if (user?.organisationId !== actor.organisationId) {
    throw new UserError(`Nobody signs in as "${login}".`, "not_found");
  }
  const { token, stored } = newToken(1);
  await db().transaction(async (tx) => {
    await tx.delete(signInLinks).where(eq(signInLinks.userId, user.id));
    await tx.insert(signInLinks).values({ ...stored, userId: user.id });
  });
  return `/link/${token}`;
}
