import type { Transaction } from "@/db/client";
import type { Current, Version } from "@/lib/assignments/versions";
import { cancelRuns } from "@/lib/grading/runs";
import { dropValidations } from "@/lib/jobs/queue";
import { recordCorrection } from "./corrections";
import { stopProposal } from "./trials";

/** For a version that has just stopped being the current one. `note` is for students. */
export async function supersede(tx: Transaction, old: Current, by: Version, note = "") {
  await cancelRuns(tx, old.version.id);
  if (!old.version.validatedAt) await dropValidations(tx, old.version.id);
  await stopProposal(tx, old.assignment.id);
  await recordCorrection(tx, old, by.id, note);
}
