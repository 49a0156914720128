import { z } from "zod";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { carryOver } from "@/lib/carry-over/carry-over";
import { writeManyTerms } from "@/lib/deadlines/write";
import { loadContenders } from "@/lib/grading/contenders";
import { queueRuns } from "@/lib/grading/runs";
import { lockOwnAttempts } from "@/lib/submissions/lock-attempts";
import { refuse, requireSelf, whoseInput } from "./access";
import { isStanding, loadOwnAttempts } from "./own-attempts";
import { whyNoChoice } from "./rules";
import { loadSituation } from "./situation";
import { studentTransaction } from "./turns";

export const chooseAttemptInput = whoseInput.extend({ number: z.int32() });

/** Says which attempt is to count, for a student and their team, until the next hand-in. */
export async function chooseAttempt(actor: Actor, input: z.output<typeof chooseAttemptInput>) {
  const now = new Date();
  const { assignmentId } = input;
  const { assignment } = await requireSelf(actor, input);
  const situation = await loadSituation(assignment, input.enrolmentId);
  refuse(whyNoChoice(assignment, situation, now));
  await studentTransaction(async (tx) => {
    await lockOwnAttempts(tx, assignmentId, situation.memberIds);
    const standing = (await loadOwnAttempts(tx, input)).filter(isStanding);
    const to = standing.find(({ number }) => number === input.number)?.submissionId;
    if (!to) throw notFound("attempt");
    const from: (string | null)[] = [];
    for (const enrolmentId of situation.memberIds) {
      const [member] = await loadContenders(tx, assignment, enrolmentId);
      from.push(member?.contenders[0]?.submissionId ?? null);
    }
    const choices = new Map(situation.memberIds.map((id) => [id, { chosenSubmissionId: to }]));
    await writeManyTerms(tx, actor, assignmentId, choices);
    await carryOver(tx, assignmentId, [{ from, to }]);
    // It may have been run against an older version, or never.
    if (assignment.gradeOnArrival && from.some((id) => id !== to)) {
      await queueRuns(tx, await withCurrentVersion(tx, assignment), [to]);
    }
  });
}
