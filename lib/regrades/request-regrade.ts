import { z } from "zod";
import { db } from "@/db/client";
import { regrades } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { messageSchema } from "./message-schema";
import { loadOwn } from "./own-regrades";
import { ALREADY_ASKED, MAX_REASON_LENGTH, windowOf } from "./rules";

export const requestRegradeInput = z.object({
  assignmentId: z.uuid(),
  enrolmentId: z.uuid(),
  questionId: z.string().max(1000),
  reason: messageSchema("reason", MAX_REASON_LENGTH),
});

export async function requestRegrade(actor: Actor, input: z.output<typeof requestRegradeInput>) {
  const { assignment, role, submissionId, questions } = await loadOwn(actor, input);
  if (role !== "student") throw new UserError("Only the student can ask for this.", "forbidden");
  if (windowOf(assignment, new Date()).state !== "open") {
    throw new UserError("Regrade requests are closed for this assignment.", "conflict");
  }
  const question = questions.find(({ id }) => id === input.questionId);
  if (!question) throw new UserError("Choose one of the assignment's questions.");
  const refuse = (why?: string) =>
    new UserError(`You cannot ask about ${question.id}. ${why}`, "conflict");
  if (question.refusal || question.points === null) throw refuse(question.refusal);
  const stored = await db()
    .insert(regrades)
    .values({ ...input, submissionId, points: question.points })
    // A teammate, or a second click, got there first.
    .onConflictDoNothing()
    .returning({ id: regrades.id });
  if (stored.length === 0) throw refuse(ALREADY_ASKED);
}
