import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { loadVersions } from "@/lib/assignments/versions";
import { notFound, requireEnrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isWritten } from "@/lib/dialects/quiz/types";
import { isQuiz } from "@/lib/dialects/reading";
import { loadPeople } from "@/lib/grading/standings";
import { answerSchema, isGiven, MAX_PAPERS, NO_ANSWER, questionIdSchema } from "./answer";
import { answered, readAnswer } from "./drafts";
import { loadQuiz, loadQuizOf, requireQuiz } from "./load-quiz";
import { paperOf } from "./print-quiz";
import { recordAnswers } from "./record-answers";
import { holdQuiz } from "./standing";

/** The paper with this label, if there can be one, and the students whose it may be. */
export async function getPaper(actor: Actor, assignmentId: string, label: string) {
  const { assignment } = await requireQuiz(actor, assignmentId, "instructor");
  const [, of = 0, number = 0] = /^(\d+)[-\u2013](\d+)$/.exec(label.trim())?.map(Number) ?? [];
  const version = (await loadVersions(db(), assignmentId)).find((each) => each.number === of);
  const exists = version && isQuiz(version) && number >= 1 && number <= MAX_PAPERS;
  const people = await loadPeople(assignment.courseId);
  return {
    courseId: assignment.courseId,
    paper: exists ? await paperOf(await loadQuiz(version), assignment, number) : null,
    students: people
      .filter(({ role }) => role === "student")
      .map(({ id, name, email }) => ({ id, name, email })),
  };
}

export const enterPaperInput = z.object({
  assignmentId: z.uuid(),
  enrolmentId: z.uuid({ error: "Choose the student." }),
  versionId: z.uuid(),
  answers: z.record(questionIdSchema, answerSchema),
});

/** In place of a text that was not typed in, which must not get the 0 of a blank one. */
const ON_PAPER = { chosen: [], written: "(See the paper.)" };

/** Hands in what a student wrote on paper, as their next attempt. */
export async function enterPaper(actor: Actor, input: z.output<typeof enterPaperInput>) {
  const { assignmentId, enrolmentId } = input;
  const { course } = await requireQuiz(actor, assignmentId, "instructor");
  const { enrolment } = await requireEnrolment(actor, enrolmentId, "instructor");
  if (enrolment.courseId !== course.id || enrolment.role !== "student") throw notFound("student");
  return db().transaction(async (tx) => {
    const { assignment } = await holdQuiz(tx, input);
    const quiz = await loadQuizOf(tx, assignmentId, input.versionId);
    const given = quiz.questions.map((question) => {
      const answer = readAnswer(question, assignment, input.answers[question.id] ?? NO_ANSWER);
      return answered(question, isWritten(question) && !isGiven(answer) ? ON_PAPER : answer);
    });
    const recorded = await recordAnswers(tx, assignment, [{ enrolmentId, quiz, given }], "staff");
    return { name: enrolment.name, outcome: only(recorded).outcome };
  });
}
