import { and, desc, eq, isNull } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, attempts, enrolments, quizAnswers } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { isQuiz } from "@/lib/dialects/reading";
import { phaseAt } from "@/lib/marks/dates";
import { latenessOf } from "@/lib/marks/penalty";
import type { Whose } from "./load-quiz";

function handedInBy({
  origin,
  draft,
}: typeof attempts.$inferSelect): "staff" | "closing" | "student" {
  if (origin !== "quiz") return "staff";
  return draft ? "closing" : "student";
}

/** Whether a student may answer, and the receipt for what they have handed in. It holds no mark. */
export async function standingOf(
  from: Queryable,
  assignment: Assignment,
  enrolmentId: string,
  now = new Date(),
) {
  const theirs = and(
    eq(attempts.assignmentId, assignment.id),
    eq(attempts.enrolmentId, enrolmentId),
  );
  const [counted] = await from
    .select()
    .from(attempts)
    .where(and(theirs, isNull(attempts.withdrawnAt)))
    .orderBy(desc(attempts.number))
    .limit(1);
  const { quizState, keyShownAt } = assignment;
  const terms = await loadOwnTerms(from, assignment, enrolmentId);
  const phase = phaseAt(terms.dates, now.toISOString());
  const late = latenessOf(counted?.submittedAt?.toISOString(), terms, assignment.penalty);
  const receipt = counted && {
    at: (counted.submittedAt ?? counted.createdAt).toISOString(),
    late: late !== null,
    ...(late && { lateSeconds: late.seconds }),
    by: handedInBy(counted),
  };
  // Whoever was cut off by the closing can go on if the quiz is opened again, until they see the key.
  const mayGoOn = counted?.draft === true && !(keyShownAt && counted.createdAt <= keyShownAt);
  const isTheirTime = !terms.dropped && (phase === "open" || phase === "overdue");
  return {
    canAnswer: quizState === "open" && isTheirTime && (!counted || mayGoOn),
    dates: terms.dates,
    phase,
    receipt: receipt ?? null,
  };
}

/**
 * Closing and a new version wait for this transaction, as does the student's other tab. Whatever it
 * takes is dated `now`, so that nothing let in before the cut-off is stored as after it.
 */
export async function holdQuiz(tx: Transaction, { assignmentId, enrolmentId }: Whose) {
  const assignment = only(
    await tx.select().from(assignments).where(eq(assignments.id, assignmentId)).for("share"),
  );
  await tx.select().from(enrolments).where(eq(enrolments.id, enrolmentId)).for("no key update");
  const now = new Date();
  return { assignment, now, standing: await standingOf(tx, assignment, enrolmentId, now) };
}

const startedIn = (assignmentId: string, enrolmentId?: string) =>
  db()
    .selectDistinct({ id: quizAnswers.enrolmentId })
    .from(quizAnswers)
    .where(
      and(
        eq(quizAnswers.assignmentId, assignmentId),
        enrolmentId ? eq(quizAnswers.enrolmentId, enrolmentId) : undefined,
      ),
    );

/** For a quiz's card. Nothing for any other assignment. */
export async function describeQuiz({ assignment, version }: Current): Promise<{
  quiz?: { state: Assignment["quizState"]; started: number; keyShown: boolean };
}> {
  if (!isQuiz(version)) return {};
  const started = (await startedIn(assignment.id)).length;
  return {
    quiz: { state: assignment.quizState, started, keyShown: assignment.keyShownAt !== null },
  };
}

/** For a student's home page. Nothing for any other assignment, or a quiz that was never open. */
export async function describeOwnQuiz(
  { assignment, version }: Current,
  enrolmentId: string,
): Promise<{ quiz?: { canAnswer: boolean; started: boolean } }> {
  if (!isQuiz(version) || !assignment.quizState) return {};
  const { canAnswer } = await standingOf(db(), assignment, enrolmentId);
  return { quiz: { canAnswer, started: (await startedIn(assignment.id, enrolmentId)).length > 0 } };
}
