import { eq } from "drizzle-orm";
import { db } from "./client";
import { only } from "./rows";
import { sharedValues } from "./schema";

type Name = typeof sharedValues.$inferSelect.name;

const select = (name: Name) => db().select().from(sharedValues).where(eq(sharedValues.name, name));

export const sharedValue = async (name: Name): Promise<string | undefined> =>
  (await select(name))[0]?.value;

/** The first value offered stands, also among processes that start together. */
export async function agreeOn(name: Name, offer: string): Promise<string> {
  await db().insert(sharedValues).values({ name, value: offer }).onConflictDoNothing();
  return only(await select(name)).value;
}

export async function replaceSharedValue(name: Name, value: string): Promise<void> {
  await db()
    .insert(sharedValues)
    .values({ name, value })
    .onConflictDoUpdate({ target: sharedValues.name, set: { value } });
}
