import { eq, type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { only } from "@/db/rows";
import { modelRequests } from "@/db/schema";
import type { Usage } from "@/lib/integrations/language-model/outcome";

const { tokens, count, dueAt, assignmentId: whose } = modelRequests;

const isUnderWay = sql`${count} = 'reserved' and ${dueAt} > now()`;

const sumWhere = (condition: SQL) =>
  sql`coalesce(sum(${tokens}) filter (where ${condition}), 0)`.mapWith(Number);

/** `estimated` is a part of `used`. `reserved` is held for the requests that are under way. */
export const loadTokens = async (from: Queryable, assignmentId: string) =>
  only(
    await from
      .select({
        used: sumWhere(sql`not (${isUnderWay})`),
        estimated: sumWhere(sql`not (${isUnderWay}) and ${count} <> 'reported'`),
        reserved: sumWhere(isUnderWay),
        requests: sql`count(*)`.mapWith(Number),
      })
      .from(modelRequests)
      .where(eq(whose, assignmentId)),
  );

export type Spent = { requestId: string; usage: Usage };

/** Puts what a request used in the place of what it had reserved. */
export async function countTokens(from: Queryable, { requestId, usage }: Spent): Promise<void> {
  await from.update(modelRequests).set(usage).where(eq(modelRequests.id, requestId));
}
