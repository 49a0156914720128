import { and, eq, max } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { attempts, handIns } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { hashToken } from "@/lib/auth/secrets";
import { UserError } from "@/lib/errors";
import { queueRuns } from "@/lib/grading/runs";
import { latenessOf } from "@/lib/marks/penalty";
import { digestOf, type StoredFile } from "@/lib/storage/files";
import { lockOwnAttempts } from "@/lib/submissions/lock-attempts";
import { recordAttempts } from "@/lib/submissions/record-attempts";
import { refuse, requireSelf } from "./access";
import { isStanding, loadOwnAttempts, receiptOf } from "./own-attempts";
import { loadParked, type OwnFiles } from "./own-files";
import { findConcerns } from "./review-files";
import { whyNoHandIn } from "./rules";
import { loadSituation, type OwnSituation } from "./situation";
import { inOrder, studentTransaction } from "./turns";

type Delivery = { memberIds: string[]; files: StoredFile[]; requestKey: string; arrivedAt: Date };

/** Makes the files every member's next attempt, unless they are everybody's last already. */
async function deliver(tx: Transaction, actor: Actor, assignment: Assignment, delivery: Delivery) {
  const { memberIds, files, requestKey, arrivedAt } = delivery;
  const assignmentId = assignment.id;
  const work = { enrolmentIds: memberIds, files, submittedAt: arrivedAt };
  const { submissionId } = only(await recordAttempts(tx, assignmentId, [work], "student", actor));
  if (!submissionId) return;
  const made = await tx
    .select({ enrolmentId: attempts.enrolmentId, number: max(attempts.number).mapWith(Number) })
    .from(attempts)
    .where(and(eq(attempts.submissionId, submissionId), eq(attempts.submittedAt, arrivedAt)))
    .groupBy(attempts.enrolmentId);
  const common = { assignmentId, by: actor.name, requestKey };
  const rows = made.map((attempt) => ({ ...attempt, ...common }));
  await tx.insert(handIns).values(rows).onConflictDoNothing();
  if (assignment.gradeOnArrival) {
    await queueRuns(tx, await withCurrentVersion(tx, assignment), [submissionId]);
  }
}

type Asked = { assignment: Assignment; situation: OwnSituation; input: OwnFiles; arrivedAt: Date };

async function receive(actor: Actor, { assignment, situation, input, arrivedAt }: Asked) {
  const files = await loadParked(input);
  const { memberIds, terms } = situation;
  const refusal = whyNoHandIn(assignment, situation, arrivedAt);
  const concerns = refusal ? [] : await findConcerns(assignment, input, files);
  if (concerns.some(({ kind }) => kind === "unreadable")) {
    const causes = concerns.map(({ message }) => message).join(" ");
    throw new UserError(`Nothing was handed in. ${causes}`);
  }
  const requestKey = hashToken([...new Set(input.uploadIds)].sort().join());

  const { attempt, isNew } = await studentTransaction(async (tx) => {
    await lockOwnAttempts(tx, assignment.id, memberIds);
    const before = (await loadOwnAttempts(tx, input)).filter(isStanding);
    const last = before.at(-1);
    const repeated = before.findLast((each) => each.requestKey === requestKey);
    if (repeated) return { attempt: repeated, isNew: false };
    if (refusal && last?.digest === digestOf(files)) return { attempt: last, isNew: false };
    refuse(refusal);
    await deliver(tx, actor, assignment, { memberIds, files, requestKey, arrivedAt });
    const attempt = only((await loadOwnAttempts(tx, input)).filter(isStanding).slice(-1));
    return { attempt, isNew: attempt.number !== last?.number };
  });
  const late = latenessOf(attempt.submittedAt?.toISOString(), terms, assignment.penalty);
  return { receipt: receiptOf(attempt), isNew, late, warnings: concerns };
}

/**
 * Hands in parked files for a student and their team, as of `arrivedAt`: the moment that the request
 * reached us. Sending it again gives the same receipt, even once the cut-off has passed.
 */
export async function handIn(actor: Actor, input: OwnFiles, arrivedAt = new Date()) {
  const { assignment } = await requireSelf(actor, input);
  const situation = await loadSituation(assignment, input.enrolmentId);
  return inOrder(`${assignment.id} ${situation.terms.team ?? input.enrolmentId}`, () =>
    receive(actor, { assignment, situation, input, arrivedAt }),
  );
}

export type HandedIn = Awaited<ReturnType<typeof handIn>>;
