import type { Transaction } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { type Assignment, notFound } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { carryOver } from "@/lib/carry-over/carry-over";
import type { Move } from "@/lib/carry-over/find-handovers";
import { UserError } from "@/lib/errors";
import { loadAssessments } from "@/lib/grading/assessments";
import { loadStandingAttempts } from "@/lib/grading/contenders";
import { queueRuns } from "@/lib/grading/runs";
import { contendersAmong } from "@/lib/marks/counting";
import { loadTerms } from "./load-terms";
import { writeTerms } from "./write";

/** An earlier attempt may never have been marked, or run against this version. */
async function bringUp(tx: Transaction, assignment: Assignment, move: Move): Promise<void> {
  await carryOver(tx, assignment.id, [move]);
  const current = await withCurrentVersion(tx, assignment);
  const { status } = (await loadAssessments(current, [move.to], tx))(move.to).result;
  if (status === "submitted" || status === "outdated") await queueRuns(tx, current, [move.to]);
}

/** Chooses for the student's team too, as it shares a mark. Null goes back to the latest. */
export async function chooseForTeam(
  tx: Transaction,
  actor: Actor,
  assignment: Assignment,
  { enrolmentId, submissionId }: { enrolmentId: string; submissionId: string | null },
): Promise<boolean> {
  if (submissionId && assignment.counting !== "chosen") {
    throw new UserError(`The ${assignment.counting} attempt counts here. Change that rule first.`);
  }
  let changed = false;
  const from: (string | null)[] = [];
  for (const { student, terms } of await loadTerms(tx, assignment, enrolmentId)) {
    const theirs =
      (await loadStandingAttempts(tx, assignment.id, student.id)).get(student.id) ?? [];
    const isHeld = !submissionId || theirs.some((each) => each.submissionId === submissionId);
    if (submissionId && student.id === enrolmentId) {
      if (!isHeld) throw notFound("attempt");
      const [counted] = contendersAmong(theirs, assignment, {
        ...terms,
        chosenSubmissionId: submissionId,
      });
      if (counted?.submissionId !== submissionId) {
        throw new UserError(
          "That attempt came after the cut-off. Waive the lateness, or extend the cut-off, to let it count.",
        );
      }
    }
    if (isHeld) from.push(contendersAmong(theirs, assignment, terms)[0]?.submissionId ?? null);
    const whose = { assignmentId: assignment.id, enrolmentId: student.id };
    if (isHeld && (await writeTerms(tx, actor, whose, { chosenSubmissionId: submissionId })))
      changed = true;
  }
  if (changed && submissionId) await bringUp(tx, assignment, { from, to: submissionId });
  return changed;
}
