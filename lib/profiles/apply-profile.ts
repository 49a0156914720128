import type { Transaction } from "@/db/client";
import { validateInPlace } from "@/lib/assignments/queue-validation";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import { isUnderWay, restartChecks } from "@/lib/checks/queue-checks";
import { cancelRuns, queueRuns } from "@/lib/grading/runs";
import { stopProposal } from "@/lib/versions/trials";

/**
 * For an assignment, locked for update, that will now run differently. Its source is checked again
 * and its unfinished runs start afresh, so that none keeps a network or a pool that was taken away.
 */
export async function applyProfile(tx: Transaction, assignment: Assignment): Promise<void> {
  const current = await withCurrentVersion(tx, assignment);
  await stopProposal(tx, assignment.id);
  const unfinished = await cancelRuns(tx, current.version.id);
  await validateInPlace(tx, current.version);
  await queueRuns(tx, current, unfinished);
  await restartChecks(tx, assignment.id, isUnderWay);
}
