import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { marks, suggestions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { UserError } from "@/lib/errors";
import { type Given, isSameMark } from "@/lib/marks/judgement";
import { loadMade } from "./made";
import { type AnswerKey, keyOf } from "./types";

export const acceptedEvent = (model: string): string =>
  `Accepted a suggestion from the model ${model}`;

type Claim = AnswerKey & Pick<Given, "points"> & Partial<Given> & { suggestionId?: string };

/**
 * How to label a save that says it accepts a suggestion. It must give just what is suggested for
 * that answer now. The browser goes on saying so with later comments, which are not labelled.
 */
export async function vouchFor(
  current: Current,
  claim: Claim,
): Promise<{ event?: string; accepted?: Given }> {
  const { submissionId, questionId, suggestionId, points, ticks = null } = claim;
  if (!suggestionId) return {};
  const gives = (mark?: Given | null) => Boolean(mark && isSameMark(mark, { points, ticks }));
  const [stored] = await db()
    .select()
    .from(marks)
    .where(and(eq(marks.submissionId, submissionId), eq(marks.questionId, questionId)));
  if (gives(stored)) return {};
  const [made] = await loadMade(current, eq(suggestions.id, suggestionId));
  if (made && !made.stale && keyOf(made) === keyOf(claim) && gives(made.advice.mark)) {
    return { event: acceptedEvent(made.advice.model), accepted: made.advice.mark };
  }
  // An undo may go back to what was accepted before the suggestion went stale.
  if (gives(stored?.accepted)) return {};
  throw new UserError("That suggestion no longer stands. Mark the answer yourself.", "conflict");
}
