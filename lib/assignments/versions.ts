import { desc, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { only } from "@/db/rows";
import { versions } from "@/db/schema";
import type { Assignment } from "@/lib/auth/access";
import { describeProblem, isBlocking } from "@/lib/dialects/problems";
import type { Question } from "@/lib/dialects/questions";
import { inspectSource, type Source, type SourceInspection } from "@/lib/dialects/source";
import { UserError } from "@/lib/errors";
import { readEnvironmentSpec } from "@/lib/execution/requirements";
import { leakWarnings } from "@/lib/leaks/find-leaks";
import type { NotebookRun } from "@/lib/notebook/run";
import type { NamedBytes } from "@/lib/notebook/types";
import { storableJson } from "@/lib/text/words";

export type Version = typeof versions.$inferSelect;

/** A version or a proposal: all that running a source, or work against it, can know. */
export type AnySource = Omit<Version, "number" | "releaseFiles">;

/** An assignment with its current version. */
export type Current = { assignment: Assignment; version: Version };

export async function withCurrentVersion(
  from: Queryable,
  assignment: Assignment,
): Promise<Current> {
  const newest = await from
    .select()
    .from(versions)
    .where(eq(versions.assignmentId, assignment.id))
    .orderBy(desc(versions.number))
    .limit(1);
  return { assignment, version: only(newest) };
}

/** Newest first. */
export const loadVersions = (from: Queryable, assignmentId: string): Promise<Version[]> =>
  from
    .select()
    .from(versions)
    .where(eq(versions.assignmentId, assignmentId))
    .orderBy(desc(versions.number));

export const isAllOrNothing = ({ assignment, version }: Current): boolean =>
  assignment.allOrNothing ?? version.allOrNothing;

export function refuseBrokenSource({ assignment, version }: Current): void {
  const errors = version.problems.filter(isBlocking).map(describeProblem);
  if (errors.length === 0) return;
  throw new UserError(`The source of ${assignment.name} must be fixed first. ${errors.join(" ")}`);
}

export function inspectWithRequirements(
  files: NamedBytes[],
  source: Source,
  known: Question[],
  runs?: Map<string, NotebookRun>,
): SourceInspection {
  const inspection = inspectSource(source, known, runs);
  if (!inspection.problems.some(isBlocking)) inspection.problems.push(...leakWarnings(source));
  const { warnings } = readEnvironmentSpec(files);
  inspection.problems.push(
    ...warnings.map((message) => ({ severity: "warning" as const, message })),
  );
  return storableJson(inspection);
}
