import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { groupExceptions, submissions } from "@/db/schema";
import { veilFor } from "@/lib/anonymity/load-veil";
import { groupAnswers } from "@/lib/answers/grouping";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { loadPile } from "@/lib/grading/pile";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { loadAnswers } from "./load-answers";

export const questionIdSchema = z.string().max(1000).default(WHOLE_SUBMISSION);

/** One submission's answer to one question. */
export const answerInput = z.object({ submissionId: z.uuid(), questionId: questionIdSchema });

export type AnswerId = z.output<typeof answerInput>;

function requireQuestion({ version }: Current, questionId: string) {
  const question = version.questions.find(({ id }) => id === questionId);
  if (question) return question;
  throw new UserError(`The assignment has no question "${questionId}". Reload the page.`);
}

export async function requireAnswer(actor: Actor, { submissionId, questionId }: AnswerId) {
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  return { current, question: requireQuestion(current, questionId) };
}

async function loadExceptions(assignmentId: string, questionId: string): Promise<Set<string>> {
  const rows = await db()
    .select({ id: submissions.id })
    .from(groupExceptions)
    .innerJoin(submissions, eq(submissions.id, groupExceptions.submissionId))
    .where(
      and(eq(submissions.assignmentId, assignmentId), eq(groupExceptions.questionId, questionId)),
    );
  return new Set(rows.map(({ id }) => id));
}

/**
 * One question's answers among the submissions that count, and their groups. An answer that was
 * pulled out is still listed with its group, so that it has somewhere to be put back.
 */
export async function loadGroups(actor: Actor, current: Current, questionId: string) {
  const pile = await loadPile(actor, current);
  const [answers, exceptions] = await Promise.all([
    loadAnswers(
      current,
      pile.map(({ id }) => id),
    ),
    loadExceptions(current.assignment.id, questionId),
  ]);
  const all = pile.flatMap(({ id, name, authors, summary }) => {
    const answer = answers.get(id)?.get(questionId);
    const result = summary.questions.find((question) => question.id === questionId);
    const pulledOut = exceptions.has(id);
    return answer && result ? { id, name, authors, answer, result, pulledOut } : [];
  });
  const groups = groupAnswers(all).map(({ failure, ...group }) => {
    const [first] = group.members;
    return {
      ...group,
      failure: failure && first ? veilFor(actor, current, first).text(failure) : null,
    };
  });
  return { all, groups };
}

/** The group that an answer is in, or has been pulled out of. */
export async function loadGroupOf(actor: Actor, current: Current, answer: AnswerId) {
  const { groups } = await loadGroups(actor, current, answer.questionId);
  return groups.find(({ members }) => members.some(({ id }) => id === answer.submissionId));
}
