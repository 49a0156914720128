import { and, eq, isNotNull, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { proposals, releaseChecks, versions } from "@/db/schema";
import { limitsOf } from "@/lib/assignments/limits";
import { describeProblem, isBlocking } from "@/lib/dialects/problems";
import { AssignmentFault } from "@/lib/execution/types";
import { conditionsOf } from "@/lib/profiles/environment";
import { placementOf } from "@/lib/profiles/placement";
import { activeCheck } from "@/lib/release-run/checks";
import { runRelease } from "@/lib/release-run/run-release";
import { loadFiles } from "@/lib/storage/files";
import { storableJson } from "@/lib/text/words";
import { isHeld } from "./deliveries";
import { inspectByRunning } from "./inspect-by-running";
import type { Turn } from "./run-submission";

async function validatedSource(id: string) {
  for (const table of [proposals, versions]) {
    const { questions, problems, reading, allOrNothing, origin } = table;
    const [found] = await db()
      .select({ questions, problems, reading, allOrNothing, origin })
      .from(table)
      .where(and(eq(table.id, id), isNotNull(table.validatedAt)));
    if (found) return found;
  }
  return undefined;
}

/** Runs an untouched release, and keeps what was not to be expected. */
export async function performReleaseCheck(
  checkId: string,
  signal: AbortSignal,
  { delivery, inSlot }: Turn = {},
): Promise<void> {
  const record = (values: PgUpdateSetSource<typeof releaseChecks>) =>
    db()
      .update(releaseChecks)
      .set(values)
      .where(and(activeCheck(checkId), isHeld(delivery)))
      .returning();
  const [check] = await record({ state: "running", progress: 0 });
  if (!check) return;
  const { assignment, profile, refusal } = await placementOf(db(), check.assignmentId);
  if (refusal) throw new AssignmentFault(refusal);
  const known = await validatedSource(check.sourceId);
  const conditions = {
    ...{ signal, inSlot, ...conditionsOf(profile) },
    limits: limitsOf(assignment, undefined, profile),
    trusted: known?.origin === "demo",
  };
  const files = await loadFiles(check.files);
  const source = known ?? (await inspectByRunning(files, [], conditions, check.reading));
  const error = source.problems.find(isBlocking);
  if (error) throw new AssignmentFault(describeProblem(error));
  const allOrNothing = assignment.allOrNothing ?? source.allOrNothing;
  const subject = { ...source, files, allOrNothing };
  const surprises = await runRelease(subject, conditions, async (done, total) => {
    await record({ progress: done / total });
  });
  // A kernel that died with our own shutdown says nothing about the release.
  signal.throwIfAborted();
  const finishedAt = sql`now()`;
  await record({
    state: "finished",
    surprises: storableJson(surprises),
    failure: null,
    finishedAt,
  });
}
