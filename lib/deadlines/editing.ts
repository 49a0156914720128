import { isDeepStrictEqual } from "node:util";
import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments } from "@/db/schema";
import type { Assignment } from "@/lib/auth/access";
import { UserError } from "@/lib/errors";

/** Edits of one assignment's dates take turns, and each sees the one before. */
export const holdAssignment = async (tx: Transaction, id: string): Promise<Assignment> =>
  only(await tx.select().from(assignments).where(eq(assignments.id, id)).for("no key update"));

/** The same for students' terms, which may take a while, so it does not hold up hand-ins. */
export async function holdTerms(tx: Transaction, id: string): Promise<Assignment> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`terms ${id}`}, 0))`);
  return only(await tx.select().from(assignments).where(eq(assignments.id, id)));
}

export const whileAnonymous = () =>
  new UserError("That would show whose work is whose. Do it once anonymous marking has ended.");

/** What a form showed, when it opened, in the fields that it now changes. */
export const seenSchema = z.record(z.string(), z.unknown()).optional();

/** Refuses to replace a value that the person saving has never seen. */
export function refuseUnseen(seen: z.output<typeof seenSchema>, held: Record<string, unknown>) {
  if (Object.entries(seen ?? {}).every(([key, value]) => isDeepStrictEqual(held[key], value)))
    return;
  throw new UserError(
    "Somebody else has changed this since you opened it, so nothing was saved. Close it and open it again to see their change.",
    "conflict",
  );
}
