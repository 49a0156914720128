import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import type { ConfiguredRules } from "@/lib/integrations/course-config";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { rulesOf } from "./rules";
import { writeRules } from "./write";

type Reading = { assignmentId: string; configured: ConfiguredRules; timeZone: string };

/**
 * Applies a course folder's due time and penalty where the folder has changed them since it was last
 * read, so that reading it again undoes nothing that was set here. Gives what its reader should know.
 */
export async function followConfiguredRules(
  tx: Transaction,
  actor: Actor,
  { assignmentId, configured, timeZone }: Reading,
  untimed: number,
): Promise<string[]> {
  const isIt = eq(assignments.id, assignmentId);
  const stored = only(await tx.select().from(assignments).where(isIt).for("no key update"));
  const [held, before] = [rulesOf(stored), stored.configuredRules];
  function next<Key extends keyof ConfiguredRules>(key: Key) {
    const wanted = configured[key];
    const isNews = before ? !isDeepStrictEqual(wanted, before[key] ?? null) : held[key] === null;
    return wanted !== undefined && isNews ? wanted : held[key];
  }
  const [dueAt, penalty] = [next("dueAt"), next("penalty")];
  await writeRules(tx, actor, assignmentId, { dueAt: dueAt ? new Date(dueAt) : null, penalty });
  const given = Object.entries(configured).filter(([, value]) => value !== undefined);
  const configuredRules = { ...before, ...Object.fromEntries(given) };
  await tx.update(assignments).set({ configuredRules }).where(isIt);

  const isKept = (key: keyof ConfiguredRules, used: unknown) =>
    configured[key] && !isDeepStrictEqual(configured[key], used);
  return [
    dueAt &&
      dueAt !== held.dueAt &&
      `It is now due ${formatInstant(dueAt, timeZone)}, as configured.`,
    !isDeepStrictEqual(penalty, held.penalty) &&
      `The configured late penalty ${penalty ? "now applies" : "no longer applies"}.`,
    (isKept("dueAt", dueAt) || isKept("penalty", penalty)) &&
      "Its due time or penalty was set on its Deadlines page, and is kept in place of the configured one.",
    configured.penalty &&
      penalty &&
      !dueAt &&
      "It has a late penalty but no due time. Set one on its Deadlines page.",
    penalty &&
      dueAt &&
      untimed > 0 &&
      `The folder gives no time for ${plural(untimed, "submission")}, and work without one is never late.`,
  ].filter((note) => typeof note === "string");
}
