import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { organisations, users } from "@/db/schema";

/** Who is asking. Every use case takes one. */
export type Actor = {
  /** Null for the operator, and for the server itself. */
  userId: string | null;
  organisationId: string;
  name: string;
  isAdmin: boolean;
};

export async function findActor(userId: string): Promise<Actor | undefined> {
  const { id, organisationId, name, isAdmin } = users;
  const [actor] = await db()
    .select({ userId: id, organisationId, name, isAdmin })
    .from(users)
    .where(eq(users.id, userId));
  return actor;
}

/** Work that the server does by itself, such as a schedule's. `name` is what logs call it. */
export const systemActor = (organisationId: string, name: string): Actor => ({
  userId: null,
  organisationId,
  name,
  isAdmin: true,
});

/** Whoever runs a command holds the database, so there is nothing to keep from them. */
export async function operator(): Promise<Actor> {
  const first = only(await db().select().from(organisations).orderBy(organisations.createdAt));
  return systemActor(first.id, "Command line");
}
