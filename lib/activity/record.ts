import { isDeepStrictEqual } from "node:util";
import type { Queryable } from "@/db/client";
import { activity } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import type { Changed, Happening } from "./happening";

export async function recordActivity(
  to: Queryable,
  { userId, name: who }: Actor,
  about: { assignmentId: string; enrolmentId?: string },
  happening: Happening,
): Promise<void> {
  const { assignmentId, enrolmentId } = about;
  await to.insert(activity).values({ assignmentId, enrolmentId, userId, who, happening });
}

/** The fields of `after` that differ, or nothing if none does. */
export function differenceOf<T extends object>(before: T, after: T): Changed<T> | undefined {
  const keys = (Object.keys(after) as (keyof T)[]).filter(
    (key) => !isDeepStrictEqual(before[key], after[key]),
  );
  const pick = (from: T) => Object.fromEntries(keys.map((key) => [key, from[key]])) as Partial<T>;
  return keys.length > 0 ? { before: pick(before), after: pick(after) } : undefined;
}
