import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { marks, suggestions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { UserError } from "@/lib/errors";
import { type Given, isSameMark } from "@/lib/marks/judgement";
import type { ModelsMark } from "./label";
import { loadMade } from "./made";
import { type AnswerKey, keyOf } from "./types";

type Claim = AnswerKey & Pick<Given, "points"> & Partial<Given> & { suggestionId?: string };

/**
 * The model's mark, for a save that says it accepts one. It must give just what is suggested for
 * that answer now. The browser goes on saying so with later comments, which are not labelled.
 */
export async function vouchFor(current: Current, claim: Claim): Promise<ModelsMark | undefined> {
  const { submissionId, questionId, suggestionId, points, ticks = null } = claim;
  if (!suggestionId) return undefined;
  const gives = (mark?: Given | null) => Boolean(mark && isSameMark(mark, { points, ticks }));
  const [stored] = await db()
    .select()
    .from(marks)
    .where(and(eq(marks.submissionId, submissionId), eq(marks.questionId, questionId)));
  if (gives(stored)) return undefined;
  const [made] = await loadMade(current, eq(suggestions.id, suggestionId));
  if (made && !made.stale && keyOf(made) === keyOf(claim) && gives(made.advice.mark)) {
    return { ...made.advice.mark, model: made.advice.model };
  }
  // An undo may go back to what was accepted before the suggestion went stale.
  if (stored?.accepted && gives(stored.accepted)) return stored.accepted;
  throw new UserError("That suggestion no longer stands. Mark the answer yourself.", "conflict");
}
