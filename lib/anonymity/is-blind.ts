import type { Assignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";

/** Whether to keep from this member of staff whose work is whose. The operator holds the database. */
export const isBlind = (actor: Actor, { anonymous }: Pick<Assignment, "anonymous">): boolean =>
  anonymous && actor.userId !== null;
