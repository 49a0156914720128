import type { Actor } from "@/lib/auth/actor";
import { requireQuiz } from "./load-quiz";
import { sheetFor } from "./sheet";

/** What a student is sent, in an order of the actor's own. */
export async function previewQuiz(actor: Actor, assignmentId: string) {
  const { assignment, quiz } = await requireQuiz(actor, assignmentId, "marker");
  return {
    courseId: assignment.courseId,
    sheet: await sheetFor(quiz, assignment, `preview ${actor.userId}`),
    partialCredit: assignment.allOrNothing === false,
  };
}
