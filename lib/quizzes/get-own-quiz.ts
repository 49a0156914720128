import { db } from "@/db/client";
import { notFound } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadDrafts, orphansOf, showDrafts } from "./drafts";
import { requireOwnQuiz, type Whose } from "./load-quiz";
import { sheetFor } from "./sheet";
import { standingOf } from "./standing";

export type OwnQuiz = Awaited<ReturnType<typeof getOwnQuiz>>;

/** The questions come only while the student may answer them. */
export async function getOwnQuiz(actor: Actor, whose: Whose) {
  const { assignment, quiz } = await requireOwnQuiz(actor, whose);
  if (!assignment.quizState) throw notFound("quiz");
  const standing = await standingOf(db(), assignment, whose.enrolmentId);
  const drafts = await loadDrafts(db(), whose);
  return {
    courseId: assignment.courseId,
    title: quiz.title,
    dueAt: standing.dates.dueAt,
    partialCredit: assignment.allOrNothing === false,
    sheet: standing.canAnswer ? await sheetFor(quiz, assignment, whose.enrolmentId) : null,
    versionId: quiz.version.id,
    questions: quiz.questions.length,
    orphans: orphansOf(drafts, quiz).map(({ questionId, given, chosen, written }) => ({
      ...{ id: questionId, asked: given.title },
      answer: written || chosen.toSorted().join("\n"),
    })),
    state: {
      ...standing,
      answers: showDrafts(drafts, quiz, assignment),
      isOutdated: false,
    },
  };
}
