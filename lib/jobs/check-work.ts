import { and, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { workChecks } from "@/db/schema";
import { limitsOf } from "@/lib/assignments/limits";
import { activeWorkCheck, conditionsKey } from "@/lib/checks/queue-checks";
import { runCheck } from "@/lib/checks/run-check";
import { describeProblem, isBlocking } from "@/lib/dialects/problems";
import { AssignmentFault } from "@/lib/execution/types";
import { conditionsOf } from "@/lib/profiles/environment";
import { placementOf } from "@/lib/profiles/placement";
import { storableJson } from "@/lib/text/words";
import { isHeld } from "./deliveries";
import type { Turn } from "./run-submission";
import { validateVersion } from "./validate-version";

const PROGRESS_MS = 500;

/** Runs the release's tests on a student's files, and keeps the report. Safe to call again. */
export async function performWorkCheck(
  checkId: string,
  signal: AbortSignal,
  { delivery, inSlot }: Turn = {},
): Promise<void> {
  const record = (values: PgUpdateSetSource<typeof workChecks>) =>
    db()
      .update(workChecks)
      .set(values)
      .where(and(activeWorkCheck(checkId), isHeld(delivery)));
  const [check] = await record({ state: "running", progress: 0 }).returning();
  if (!check) return;
  const version = await validateVersion(check.versionId, signal, undefined, inSlot);
  if (!version) throw new AssignmentFault("The assignment changed while it was being validated.");
  const error = version.problems.find(isBlocking);
  if (error) throw new AssignmentFault(describeProblem(error));
  const placement = await placementOf(db(), check.assignmentId);
  const { assignment, profile, refusal } = placement;
  if (refusal) throw new AssignmentFault(refusal);

  const limits = limitsOf(assignment, undefined, profile);
  const conditions = { signal, inSlot, limits, ...conditionsOf(profile) };
  let [progress, told] = [0, 0];
  const timer = setInterval(() => {
    // If the database is away, the final write says so.
    if (progress > told) record({ progress }).catch(() => undefined);
    told = progress;
  }, PROGRESS_MS);
  const report = await runCheck(version, check.files, conditions, (share) => {
    progress = share;
  }).finally(() => clearInterval(timer));
  // A kernel that died with our own shutdown says nothing about the work.
  signal.throwIfAborted();
  await record({
    state: "finished",
    report: storableJson(report),
    charged: report.questions.length > 0 || report.unreadable === undefined,
    conditions: conditionsKey(placement),
    failure: null,
    finishedAt: sql`now()`,
  });
}
