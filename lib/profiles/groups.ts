import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { slices } from "@/db/rows";
import { groupMembers, groups, users } from "@/db/schema";
import { notFound, requireAdmin } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { lineSchema, loginSchema } from "@/lib/text/schemas";
import { refuseTakenName } from "./taken-name";

export const saveGroupInput = z.object({
  /** Left out for a new group. */
  id: z.uuid().optional(),
  name: lineSchema("a name"),
  logins: z.array(loginSchema).max(10_000, "A group has at most 10,000 members."),
});

const isOwn = ({ organisationId }: Actor, id: string) =>
  and(eq(groups.id, id), eq(groups.organisationId, organisationId));

async function findUsers(tx: Transaction, { organisationId }: Actor, logins: string[]) {
  const found = await tx
    .select({ id: users.id, login: users.login })
    .from(users)
    .where(and(eq(users.organisationId, organisationId), inArray(users.login, logins)));
  const unknown = [...new Set(logins).difference(new Set(found.map(({ login }) => login)))];
  if (unknown.length === 0) return found;
  const named = unknown.slice(0, 10).join(", ") + (unknown.length > 10 ? " and others" : "");
  throw new UserError(`Nobody signs in as ${named}. A member needs an account first.`);
}

/** Makes a group, or replaces one's name and members. */
export async function saveGroup(
  actor: Actor,
  { id, name, logins }: z.output<typeof saveGroupInput>,
) {
  requireAdmin(actor);
  const save = async (tx: Transaction) => {
    const write = id
      ? tx.update(groups).set({ name }).where(isOwn(actor, id))
      : tx.insert(groups).values({ name, organisationId: actor.organisationId });
    const [group] = await write.returning();
    if (!group) throw notFound("group");
    const groupId = group.id;
    await tx.delete(groupMembers).where(eq(groupMembers.groupId, groupId));
    for (const slice of slices(await findUsers(tx, actor, logins))) {
      await tx.insert(groupMembers).values(slice.map((user) => ({ groupId, userId: user.id })));
    }
    return { groupId };
  };
  return db().transaction(save).catch(refuseTakenName("group", name));
}

export async function deleteGroup(actor: Actor, groupId: string): Promise<void> {
  requireAdmin(actor);
  const deleted = await db().delete(groups).where(isOwn(actor, groupId)).returning();
  if (deleted.length === 0) throw notFound("group");
}
