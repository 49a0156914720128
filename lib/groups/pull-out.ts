import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { groupExceptions } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { answerInput, requireAnswer } from "./load-groups";

export const pullOutInput = answerInput.extend({
  /** False puts it back. */
  pulledOut: z.boolean(),
});

/** Keeps one answer out of every group. Its mark stays as it is. */
export async function pullOut(actor: Actor, input: z.output<typeof pullOutInput>): Promise<void> {
  await requireAnswer(actor, input);
  const { submissionId, questionId } = input;
  const isIt = and(
    eq(groupExceptions.submissionId, submissionId),
    eq(groupExceptions.questionId, questionId),
  );
  await (input.pulledOut
    ? db().insert(groupExceptions).values({ submissionId, questionId }).onConflictDoNothing()
    : db().delete(groupExceptions).where(isIt));
}
