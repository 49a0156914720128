import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { bankComments, courses } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { storable } from "@/lib/text/words";
import { MAX_SAVED_COMMENTS, MAX_SAVED_LENGTH } from "./limits";

const textSchema = z
  .string()
  .max(MAX_SAVED_LENGTH, "Keep a saved comment under 5,000 characters.")
  .transform((text) => storable(text).trim())
  .pipe(z.string().min(1, "Write the comment first."));

export const saveCommentInput = z.object({
  /** Any of the course's: they share one bank. */
  assignmentId: z.uuid(),
  text: textSchema,
  /** The saved comment that is being reworded, as it was seen. */
  replaces: z.object({ id: z.uuid(), text: textSchema }).optional(),
});

/** The bank holds each text once. A rewording of one that has been deleted is saved as new. */
export async function saveComment(actor: Actor, input: z.output<typeof saveCommentInput>) {
  const { text, replaces } = input;
  const courseId = (await requireAssignment(actor, input.assignmentId, "marker")).course.id;
  return db().transaction(async (tx) => {
    await tx.select().from(courses).where(eq(courses.id, courseId)).for("no key update");
    const bank = await tx.select().from(bankComments).where(eq(bankComments.courseId, courseId));
    const former = bank.find(({ id }) => id === replaces?.id);
    const twin = bank.find((comment) => comment.text === text);
    if (former && former !== twin) {
      if (former.text !== replaces?.text) {
        const message = `Not saved: meanwhile a colleague changed this to “${former.text}”`;
        throw new UserError(message, "conflict");
      }
      if (twin) throw new UserError("The bank already holds that comment.");
      await tx.update(bankComments).set({ text }).where(eq(bankComments.id, former.id));
    }
    const kept = former ?? twin;
    if (kept) return { id: kept.id };
    if (bank.length >= MAX_SAVED_COMMENTS) {
      const message = `The bank is full, at ${MAX_SAVED_COMMENTS} comments. Delete one first.`;
      throw new UserError(message, "too_large");
    }
    return { id: only(await tx.insert(bankComments).values({ courseId, text }).returning()).id };
  });
}

export const deleteCommentInput = z.object({ assignmentId: z.uuid(), id: z.uuid() });

export async function deleteComment(actor: Actor, input: z.output<typeof deleteCommentInput>) {
  const { course } = await requireAssignment(actor, input.assignmentId, "marker");
  await db()
    .delete(bankComments)
    .where(and(eq(bankComments.id, input.id), eq(bankComments.courseId, course.id)));
}
