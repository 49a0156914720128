import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { markChanges, marks, submissions } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { refusePoints } from "@/lib/marks/arithmetic";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { storable } from "@/lib/text/words";
import type { Mark } from "./assessments";

export const saveMarkInput = z.object({
  submissionId: z.uuid(),
  questionId: z.string().max(1000),
  /** Null takes the marker's points away, so that the automatic mark counts again. */
  points: z.number().nullable(),
  comment: z.string().max(20_000, "Keep a comment under 20,000 characters.").transform(storable),
  /** The revision that the marker was looking at: 0 if there was no mark. */
  revision: z.int().min(0),
});

export type SavedMark = Pick<Mark, "points" | "comment" | "revision" | "markerName">;

export const savedMarkOf = (mark: Mark | undefined): SavedMark => ({
  points: mark?.points ?? null,
  comment: mark?.comment ?? "",
  revision: mark?.revision ?? 0,
  markerName: mark?.markerName ?? "",
});

/** Unless `saved`, somebody else changed the mark first, and `mark` is theirs. */
export async function saveMark(
  actor: Actor,
  input: z.output<typeof saveMarkInput>,
): Promise<{ saved: boolean; mark: SavedMark }> {
  const { submissionId, questionId, points, comment } = input;
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  const { version } = await withCurrentVersion(db(), assignment);
  const question = version.questions.find(({ id }) => id === questionId);
  if (!question && (questionId !== WHOLE_SUBMISSION || points !== null)) {
    throw new UserError(`The assignment has no question "${questionId}". Reload the page.`);
  }
  const refusal = question && points !== null && refusePoints(points, question.max);
  if (refusal) throw new UserError(refusal);

  return db().transaction(async (tx) => {
    // The mark may have no row to lock yet, so saves queue on the submission's.
    await tx
      .select()
      .from(submissions)
      .where(eq(submissions.id, submissionId))
      .for("no key update");
    const thisMark = and(eq(marks.submissionId, submissionId), eq(marks.questionId, questionId));
    const before = savedMarkOf((await tx.select().from(marks).where(thisMark))[0]);
    if (before.points === points && before.comment === comment)
      return { saved: true, mark: before };
    if (before.revision !== input.revision) return { saved: false, mark: before };

    const revision = before.revision + 1;
    const set = { points, comment, revision, markerName: actor.name, updatedAt: new Date() };
    const written = await tx
      .insert(marks)
      .values({ submissionId, questionId, ...set })
      .onConflictDoUpdate({ target: [marks.submissionId, marks.questionId], set })
      .returning();
    await tx.insert(markChanges).values({
      submissionId,
      questionId,
      userId: actor.userId,
      previousPoints: before.points,
      previousComment: before.comment,
      points,
      comment,
    });
    return { saved: true, mark: savedMarkOf(only(written)) };
  });
}
