import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { signInLinks, users } from "@/db/schema";
import { loginSchema } from "@/lib/text/schemas";
import { hashToken, verifyPassword } from "./secrets";

export const passwordCredentials = z.object({ login: loginSchema, password: z.string().max(1000) });
export const linkCredentials = z.object({ token: z.string().max(200) });

/** Each of these gives the id of the user whom the credentials prove, or nothing. */
export async function signInWithPassword({
  login,
  password,
}: z.output<typeof passwordCredentials>) {
  const [user] = await db().select().from(users).where(eq(users.login, login));
  return (await verifyPassword(password, user?.passwordHash ?? null)) ? user?.id : undefined;
}

export async function signInWithLink({ token }: z.output<typeof linkCredentials>) {
  const [link] = await db()
    .delete(signInLinks)
    .where(and(eq(signInLinks.tokenHash, hashToken(token)), gt(signInLinks.expiresAt, new Date())))
    .returning();
  return link?.userId;
}
