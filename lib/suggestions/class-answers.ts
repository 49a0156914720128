import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { marks, submissions, suggestions } from "@/db/schema";
import { hasPoints } from "@/lib/answers/giving";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { loadPile } from "@/lib/grading/pile";
import { ifStill } from "./label";
import { loadMade } from "./made";
import { type AnswerKey, keyOf } from "./types";

const byAnswer = <Row extends AnswerKey>(rows: Row[]) =>
  new Map(rows.map((row) => [keyOf(row), row]));

function selectMarks(assignmentId: string) {
  const { submissionId, questionId, points, ticks, accepted, revision, updatedAt } = marks;
  return db()
    .select({ submissionId, questionId, points, ticks, accepted, revision, updatedAt })
    .from(marks)
    .innerJoin(submissions, eq(submissions.id, submissionId))
    .where(eq(submissions.assignmentId, assignmentId));
}

function selectIn(assignmentId: string, state: "queued" | "failed") {
  const { submissionId, questionId, fault } = suggestions;
  return db()
    .select({ submissionId, questionId, fault })
    .from(suggestions)
    .where(and(eq(suggestions.assignmentId, assignmentId), eq(suggestions.state, state)));
}

export type ClassAnswer = Awaited<ReturnType<typeof loadClassAnswers>>[number];

/** Every answer that counts, in the pile's order, with its mark and what the model made of it. */
export async function loadClassAnswers(actor: Actor, current: Current) {
  const assignmentId = current.assignment.id;
  // In this order, an answer whose reply arrives in between is not taken for one never asked about.
  const queued = byAnswer(await selectIn(assignmentId, "queued"));
  const [pile, given, made, failed] = await Promise.all([
    loadPile(actor, current),
    selectMarks(assignmentId).then(byAnswer),
    loadMade(current).then(byAnswer),
    selectIn(assignmentId, "failed").then(byAnswer),
  ]);
  return pile.flatMap(({ id: submissionId, name, summary }) =>
    summary.questions.map((result) => {
      const key = keyOf({ submissionId, questionId: result.id });
      const mark = given.get(key);
      return {
        ...{ submissionId, questionId: result.id, name, summary, result, mark },
        ...{ made: made.get(key), fault: failed.get(key)?.fault, isQueued: queued.has(key) },
        isMarked: mark !== undefined && hasPoints(mark),
        isAccepted: Boolean(mark && ifStill(mark, mark.accepted)),
      };
    }),
  );
}
