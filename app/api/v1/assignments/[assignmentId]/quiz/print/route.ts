import { route } from "@/app/_server/route";
import { printQuiz, printQuizInput } from "@/lib/quizzes/print-quiz";
import { DOCUMENT_POLICY } from "@/lib/render/document";

const headers = {
  "Content-Type": "text/html; charset=utf-8",
  "Content-Security-Policy": DOCUMENT_POLICY,
};

export const GET = route(
  printQuizInput,
  async (actor, input) => new Response(await printQuiz(actor, input), { headers }),
);
