import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { refuseAdjustment, refusePoints } from "@/lib/marks/arithmetic";
import { type Judgement, MAX_COMMENT_LENGTH, MAX_NOTES } from "@/lib/marks/judgement";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { vouchFor } from "@/lib/suggestions/vouch";
import { storable } from "@/lib/text/words";
import { type SavedMark, scoringOf } from "./saved-mark";
import { type Written, writeMarks } from "./write-marks";

export { type SavedMark, savedMarkOf } from "./saved-mark";

export const commentSchema = z
  .string()
  .max(MAX_COMMENT_LENGTH, "Keep a comment under 20,000 characters.")
  .transform(storable);

const nameSchema = z.string().max(1000).transform(storable);

const noteSchema = z.object({
  id: nameSchema,
  notebook: nameSchema,
  cellId: nameSchema,
  line: z.int().min(1).nullable(),
  text: commentSchema,
});

/** What is left out stays as it is. */
export const saveMarkInput = z.object({
  submissionId: z.uuid(),
  questionId: z.string().max(1000),
  /** Null takes the marker's points away, so that the automatic mark counts again. */
  points: z.number().nullable(),
  /** These outrank `points`. Left out, they stay for as long as `points` is what they come to. */
  ticks: z
    .object({ itemIds: z.array(z.uuid()).max(1000), adjustment: z.number().nullable() })
    .nullable()
    .optional(),
  comment: commentSchema,
  notes: z
    .array(noteSchema)
    .max(MAX_NOTES, `An answer takes at most ${MAX_NOTES} comments on cells and lines.`)
    .optional(),
  flag: z.enum(["marker", "changed"]).nullable().optional(),
  /** The revision that the marker was looking at: 0 if there was no mark. */
  revision: z.int().min(0),
  /** The suggestion that the points or ticks were taken from. It is checked. */
  suggestionId: z.uuid().optional(),
});

type Input = z.output<typeof saveMarkInput>;

function refusalOf(current: Current, { questionId, points, ticks }: Input): string | undefined {
  const isAsked = current.version.questions.some(({ id }) => id === questionId);
  if (!isAsked && (questionId !== WHOLE_SUBMISSION || points !== null || ticks)) {
    return `The assignment has no question "${questionId}". Reload the page.`;
  }
  const { max, rubric } = scoringOf(current, questionId);
  if (ticks?.itemIds.some((id) => !rubric?.items.some((item) => item.id === id))) {
    return "That item is not in this question's rubric. Reload the page.";
  }
  const adjustment = ticks?.adjustment ?? null;
  return adjustment === null ? undefined : refuseAdjustment(adjustment, max);
}

function judge(input: Input, max: number, stored: SavedMark): Judgement {
  const { points, comment, notes = stored.notes, flag = stored.flag } = input;
  const { ticks = points === stored.points ? stored.ticks : null } = input;
  const isTyped = !ticks?.itemIds.length && (ticks?.adjustment ?? null) === null;
  // Points that a lowered maximum has left too high must not hold up a comment or a flag.
  const isKept = points === stored.points && !stored.ticks;
  const refusal = isTyped && points !== null && !isKept && refusePoints(points, max);
  if (refusal) throw new UserError(refusal);
  return { points, ticks, comment, notes, flag };
}

export async function saveMark(actor: Actor, input: Input): Promise<Written> {
  const { submissionId, questionId, revision } = input;
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const refusal = refusalOf(current, input);
  if (refusal) throw new UserError(refusal);
  const { max } = scoringOf(current, questionId);
  const accepted = await vouchFor(current, input);
  const change = (stored: SavedMark) => judge(input, max, stored);
  const writes = [{ submissionId, revision, change, accepted }];
  return only(
    await db().transaction((tx) => writeMarks(tx, actor, current, { questionId, writes })),
  );
}
