import { z } from "zod";
import { wholeNumber } from "@/lib/assignments/limit-schemas";
import type { Actor } from "@/lib/auth/actor";
import { ticksOf } from "@/lib/dialects/quiz/types";
import { UserError } from "@/lib/errors";
import { type Key, renderKey, renderPapers } from "@/lib/render/papers";
import { MAX_PAPERS } from "./answer";
import { requireQuiz, type StoredQuiz } from "./load-quiz";
import { choiceId, type Secret, sheetFor } from "./sheet";

const MAX_CHARACTERS = 100_000_000;

export const printQuizInput = z.object({
  assignmentId: z.uuid(),
  count: z.coerce
    .number()
    .pipe(wholeNumber("The number of papers", 1, MAX_PAPERS))
    .default(1),
  what: z.enum(["papers", "key"]).default("papers"),
});

/** The label names the version too, since a corrected quiz may come out in another order. */
export const paperOf = async (quiz: StoredQuiz, secret: Secret, number: number) => ({
  label: `${quiz.version.number}-${number}`,
  sheet: await sheetFor(quiz, secret, `paper ${number}`),
});

const keyOf = ({ questions }: StoredQuiz, secret: Secret): Key =>
  new Map(
    questions.map((question) => [
      question.id,
      { right: ticksOf(question).map((text) => choiceId(secret, text)), notes: question.written },
    ]),
  );

/** Shuffled papers, or their key, as one page to print. The same request gives the same page. */
export async function printQuiz(actor: Actor, input: z.output<typeof printQuizInput>) {
  const { assignment, course, quiz } = await requireQuiz(actor, input.assignmentId, "marker");
  const numbers = Array.from({ length: input.count }, (_, at) => at + 1);
  const papers = await Array.fromAsync(numbers, (number) => paperOf(quiz, assignment, number));
  const job = { course: course.title, title: quiz.title, papers };
  if (input.what === "key") return renderKey(job, keyOf(quiz, assignment));
  if (JSON.stringify(papers[0]).length * papers.length > MAX_CHARACTERS) {
    const message = "These papers would be over 100 MB. Print fewer, or make the pictures smaller.";
    throw new UserError(message, "too_large");
  }
  return renderPapers(job);
}
