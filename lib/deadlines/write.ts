import { isDeepStrictEqual } from "node:util";
import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, sectionDates, studentTerms } from "@/db/schema";
import type { LoggedTerms } from "@/lib/activity/happening";
import { differenceOf, recordActivity } from "@/lib/activity/record";
import type { Assignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { DateOverride } from "@/lib/marks/dates";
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

export type TermsChange = Partial<Omit<TermsRow, "assignmentId" | "enrolmentId">>;

const logged = ({ assignmentId, enrolmentId, note, ...row }: TermsRow): LoggedTerms => ({
  ...row,
  extendedDueAt: isoOf(row.extendedDueAt),
  extendedCutoffAt: isoOf(row.extendedCutoffAt),
});

export async function writeTerms(
  tx: Transaction,
  actor: Actor,
  { assignmentId, enrolmentId }: { assignmentId: string; enrolmentId: string },
  change: TermsChange,
): Promise<boolean> {
  const whose = { assignmentId, enrolmentId };
  const isIt = and(
    eq(studentTerms.assignmentId, assignmentId),
    eq(studentTerms.enrolmentId, enrolmentId),
  );
  await tx.insert(studentTerms).values(whose).onConflictDoNothing();
  const before = only(await tx.select().from(studentTerms).where(isIt).for("update"));
  const update = tx.update(studentTerms).set({ ...change, enrolmentId });
  const changed = differenceOf(logged(before), logged(only(await update.where(isIt).returning())));
  if (changed) await recordActivity(tx, actor, whose, { kind: "terms", ...changed });
  return changed !== undefined;
}
