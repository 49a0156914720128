import { z } from "zod";
import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { Question } from "@/lib/dialects/questions";
import { loadPile, type PileEntry } from "@/lib/grading/pile";
import { isBusy } from "@/lib/marks/statuses";
import { figuresOf, restTotals } from "./figures";

/** With no question named, it is the first. */
export const questionInput = z.object({
  assignmentId: z.uuid(),
  questionId: z.string().optional(),
});

export type QuestionInput = z.output<typeof questionInput>;
export type QuestionRef = { assignmentId: string; questionId: string };

/** The submissions that count, a team's once. */
export async function loadClass(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const pile = await loadPile(actor, current);
  return { current, pile, busy: pile.some(({ summary }) => isBusy(summary.status)) };
}

export async function loadQuestion(actor: Actor, { assignmentId, questionId }: QuestionInput) {
  const loaded = await loadClass(actor, assignmentId);
  const { questions } = loaded.current.version;
  const column = questions.findIndex(({ id }) => id === (questionId ?? id));
  const question = questions[column];
  if (!question) throw notFound("question");
  return { ...loaded, question, column };
}

/** Gives the figures of the question in any column, and everyone's total on the others. */
export function studyOf(pile: PileEntry[]) {
  const table = pile.map(({ summary }) => summary.questions.map(({ points }) => points));
  const restFor = restTotals(table);
  return ({ id, kind, max, wording }: Question, column: number) => {
    const rest = restFor(column);
    const points = table.map((row) => row[column] ?? null);
    return {
      rest,
      figures: { id, kind, max, ...(wording && { isQuiz: true }), ...figuresOf(points, max, rest) },
    };
  };
}
