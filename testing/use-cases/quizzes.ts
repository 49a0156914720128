import { randomUUID } from "node:crypto";
import { enterPaper, getPaper } from "@/lib/quizzes/enter-paper";
import { getOwnQuiz } from "@/lib/quizzes/get-own-quiz";
import { handInQuiz } from "@/lib/quizzes/hand-in";
import { setQuizOpen } from "@/lib/quizzes/open-quiz";
import { previewQuiz } from "@/lib/quizzes/preview-quiz";
import { printQuiz } from "@/lib/quizzes/print-quiz";
import { saveAnswers } from "@/lib/quizzes/save-answers";
import { admittedBy, type Ids, instructor, marker, own, type UseCase } from "./case";

/** The assignment is a notebook, which is said only after access is granted. */
export function useCases({ assignmentId, enrolmentId }: Ids): UseCase[] {
  const sheet = { assignmentId, enrolmentId, versionId: randomUUID() };
  return [
    own(getOwnQuiz, sheet),
    own(saveAnswers, { ...sheet, edits: [] }),
    own(handInQuiz, { ...sheet, seen: {} }),
    marker(previewQuiz, assignmentId),
    marker(printQuiz, { assignmentId, count: 1, what: "key" }),
    instructor(setQuizOpen, { assignmentId, open: true }),
    instructor(getPaper, assignmentId, "1-1"),
    instructor(enterPaper, { ...sheet, answers: {} }),
  ].map((useCase) => admittedBy(/is not a quiz/, useCase));
}
