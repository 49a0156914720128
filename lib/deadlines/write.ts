import { isDeepStrictEqual } from "node:util";
import { and, eq, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { Transaction } from "@/db/client";
import { isAmong, only, slices } from "@/db/rows";
import { activity, assignments, sectionDates, studentTerms } from "@/db/schema";
import type { LoggedTerms } from "@/lib/activity/happening";
import { differenceOf, recordActivity } from "@/lib/activity/record";
import type { Assignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { DateOverride } from "@/lib/marks/dates";
import { storableJson } from "@/lib/text/words";
import { NO_EXCEPTIONS } from "./own-exceptions";
import type { TermsRow } from "./resolve-terms";
import { isoOf, rulesOf } from "./rules";

// These move marks, so nothing else writes them. Each logs, and says whether anything differed.

export type RulesChange = Partial<Pick<Assignment, keyof ReturnType<typeof rulesOf>>>;

export async function writeRules(
  tx: Transaction,
  actor: Actor,
  assignmentId: string,
  change: RulesChange,
): Promise<boolean> {
  const isIt = eq(assignments.id, assignmentId);
  const before = only(await tx.select().from(assignments).where(isIt).for("no key update"));
  if (Object.values(change).every((value) => value === undefined)) return false;
  const after = only(await tx.update(assignments).set(change).where(isIt).returning());
  const changed = differenceOf(rulesOf(before), rulesOf(after));
  if (changed) await recordActivity(tx, actor, { assignmentId }, { kind: "rules", ...changed });
  return changed !== undefined;
}

/** Null dates put the section back on the class's. */
export async function writeSectionDates(
  tx: Transaction,
  actor: Actor,
  { assignmentId, section }: { assignmentId: string; section: string },
  { dates, fromLms = false }: { dates: DateOverride | null; fromLms?: boolean },
): Promise<boolean> {
  await tx.select().from(assignments).where(eq(assignments.id, assignmentId)).for("no key update");
  const isIt = and(eq(sectionDates.assignmentId, assignmentId), eq(sectionDates.section, section));
  const [held] = await tx.delete(sectionDates).where(isIt).returning();
  const [made] = dates
    ? await tx.insert(sectionDates).values({ assignmentId, section, dates, fromLms }).returning()
    : [];
  const [before, after] = [held?.dates ?? null, made?.dates ?? null];
  if (isDeepStrictEqual(before, after)) return false;
  await recordActivity(tx, actor, { assignmentId }, { kind: "section", section, before, after });
  return true;
}

/** Whom the log names. */
export type Writer = Pick<Actor, "userId" | "name">;

/** For a change that only follows from another, such as an import. */
export const MARKBOOK: Writer = { userId: null, name: "Markbook" };

export type TermsChange = Partial<Omit<TermsRow, "assignmentId" | "enrolmentId">>;

const logged = ({ assignmentId, enrolmentId, note, ...row }: TermsRow): LoggedTerms => ({
  ...row,
  extendedDueAt: isoOf(row.extendedDueAt),
  extendedCutoffAt: isoOf(row.extendedCutoffAt),
});

const KEY = [studentTerms.assignmentId, studentTerms.enrolmentId];

const AS_GIVEN = Object.fromEntries(
  Object.keys(NO_EXCEPTIONS).map((key) => [key, sql`excluded.${sql.identifier(toSnakeCase(key))}`]),
);

/** By enrolment, in a few statements however many there are. Gives those for whom anything differed. */
export async function writeManyTerms(
  tx: Transaction,
  actor: Writer,
  assignmentId: string,
  changes: Map<string, TermsChange>,
): Promise<Set<string>> {
  const differing = new Set<string>();
  // In one order, so that two writers cannot each hold a row that the other waits for.
  for (const ids of slices([...changes.keys()].sort())) {
    const blank = ids.map((enrolmentId) => ({ assignmentId, enrolmentId }));
    await tx.insert(studentTerms).values(blank).onConflictDoNothing();
    const held = await tx
      .select()
      .from(studentTerms)
      .where(
        and(eq(studentTerms.assignmentId, assignmentId), isAmong(studentTerms.enrolmentId, ids)),
      )
      .orderBy(studentTerms.enrolmentId)
      .for("update");
    const edits = held.flatMap((before) => {
      const given = Object.entries(changes.get(before.enrolmentId) ?? {}).filter(
        ([, value]) => value !== undefined,
      );
      const after: TermsRow = { ...before, ...Object.fromEntries(given) };
      // As it will be read back, so that a date left undefined is no difference.
      after.lmsDates = storableJson(after.lmsDates);
      return isDeepStrictEqual(before, after) ? [] : { before, after };
    });
    if (edits.length === 0) continue;
    const rows = edits.map(({ after }) => after);
    await tx.insert(studentTerms).values(rows).onConflictDoUpdate({ target: KEY, set: AS_GIVEN });
    const lines = edits.flatMap(({ before, after }) => {
      const { enrolmentId } = after;
      const changed = differenceOf(logged(before), logged(after));
      differing.add(enrolmentId);
      if (!changed) return [];
      const happening = { kind: "terms" as const, ...changed };
      return { assignmentId, enrolmentId, userId: actor.userId, who: actor.name, happening };
    });
    if (lines.length > 0) await tx.insert(activity).values(lines);
  }
  return differing;
}

export async function writeTerms(
  tx: Transaction,
  actor: Writer,
  { assignmentId, enrolmentId }: { assignmentId: string; enrolmentId: string },
  change: TermsChange,
): Promise<boolean> {
  return (await writeManyTerms(tx, actor, assignmentId, new Map([[enrolmentId, change]]))).size > 0;
}
