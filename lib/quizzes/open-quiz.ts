import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, attempts } from "@/db/schema";
import { recordActivity } from "@/lib/activity/record";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isQuiz } from "@/lib/dialects/reading";
import { UserError } from "@/lib/errors";
import { isGiven } from "./answer";
import { type Draft, loadDrafts, toHandIn } from "./drafts";
import { requireQuiz } from "./load-quiz";
import { type Answers, recordAnswers } from "./record-answers";

type Attempt = typeof attempts.$inferSelect;

/** One student's saved answers, unless they were handed in, or set aside, and not changed since. */
function leftOver(drafts: Draft[], history: Attempt[] = []): Answers[] {
  const last = drafts.reduce((a, b) => (b.savedAt > a.savedAt ? b : a));
  const counted = history.findLast(({ withdrawnAt }) => !withdrawnAt);
  const isSetAside = history.some(({ withdrawnAt }) => withdrawnAt && withdrawnAt > last.savedAt);
  if (isSetAside || (counted ? !counted.draft : !drafts.some(isGiven))) return [];
  const { enrolmentId, quiz, savedAt } = last;
  return [{ enrolmentId, ...toHandIn(drafts, quiz), submittedAt: savedAt, draft: true }];
}

/** Hands in what was saved, as of when it was last saved. */
async function handInDrafts(tx: Transaction, assignment: Assignment, saved: Draft[]) {
  const histories = Map.groupBy(
    await tx
      .select()
      .from(attempts)
      .where(eq(attempts.assignmentId, assignment.id))
      .orderBy(attempts.number),
    (each) => each.enrolmentId,
  );
  const drafts = Map.groupBy(saved, (each) => each.enrolmentId);
  const all = [...drafts].flatMap(([id, theirs]) => leftOver(theirs, histories.get(id)));
  await recordAnswers(tx, assignment, all, "quiz");
}

const isOpenQuiz = (id: string) => and(eq(assignments.id, id), eq(assignments.quizState, "open"));

async function closeQuiz(tx: Transaction, assignmentId: string): Promise<void> {
  const [assignment] = await tx
    .update(assignments)
    .set({ quizState: "closed" })
    .where(isOpenQuiz(assignmentId))
    .returning();
  if (assignment) await handInDrafts(tx, assignment, await loadDrafts(tx, { assignmentId }));
}

/**
 * Hands in these students' saved answers, and leaves the quiz open to the rest. It does nothing
 * the second time, or to anything but an open quiz.
 */
export async function closeQuizFor(
  tx: Transaction,
  { id: assignmentId }: Pick<Assignment, "id">,
  enrolmentIds: string[],
): Promise<void> {
  // The lock waits for saves that are under way.
  const [assignment] = await tx
    .select()
    .from(assignments)
    .where(isOpenQuiz(assignmentId))
    .for("no key update");
  if (!assignment) return;
  const wanted = new Set(enrolmentIds);
  const saved = await loadDrafts(tx, { assignmentId });
  await handInDrafts(
    tx,
    assignment,
    saved.filter(({ enrolmentId }) => wanted.has(enrolmentId)),
  );
}

/** Feedback shows a quiz's key, which must not be out while anyone can answer. */
export async function showKey(tx: Transaction, assignment: Assignment): Promise<void> {
  await closeQuiz(tx, assignment.id);
  if (!isQuiz((await withCurrentVersion(tx, assignment)).version)) return;
  await tx
    .update(assignments)
    .set({ keyShownAt: sql`clock_timestamp()` })
    .where(eq(assignments.id, assignment.id));
}

export const setQuizOpenInput = z.object({
  assignmentId: z.uuid(),
  open: z.boolean(),
  /** Those whom a closing cut off may go on, although feedback has shown them the key. */
  despiteKey: z.boolean().optional(),
});

export async function setQuizOpen(actor: Actor, input: z.output<typeof setQuizOpenInput>) {
  const { assignmentId, open, despiteKey } = input;
  await requireQuiz(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const isIt = eq(assignments.id, assignmentId);
    const before = only(await tx.select().from(assignments).where(isIt).for("no key update"));
    if (open && before.feedbackReleasedAt) {
      throw new UserError("Feedback shows the key. Hide it before you open the quiz.", "conflict");
    }
    const opened = { quizState: "open" as const, ...(despiteKey && { keyShownAt: null }) };
    if (open) await tx.update(assignments).set(opened).where(isIt);
    else await closeQuiz(tx, assignmentId);
    if (open === (before.quizState === "open")) return;
    const kind = open ? "quiz_opened" : "quiz_closed";
    await recordActivity(tx, actor, { assignmentId }, { kind });
  });
}
