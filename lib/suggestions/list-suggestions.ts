import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { agreementOf } from "./agreement";
import { type ClassAnswer, loadClassAnswers } from "./class-answers";

const placeOf = ({ submissionId, questionId, name }: ClassAnswer) => ({
  submissionId,
  questionId,
  name,
});

function toAccept(answer: ClassAnswer) {
  const { made, isMarked, mark, result } = answer;
  if (!made || made.stale || isMarked) return [];
  const { points, reason, omitted, model } = made.advice;
  return {
    ...{ ...placeOf(answer), id: made.id, revision: mark?.revision ?? 0 },
    ...{ points, reason, omitted, model, max: result.max, auto: result.auto },
  };
}

/** A mark that was accepted from a suggestion is no evidence about suggestions. */
function compare(answers: ClassAnswer[]) {
  const pairs = answers.flatMap(({ made, mark, result: { manual }, isAccepted }) => {
    if (!made || made.stale || manual === null || isAccepted) return [];
    const isUnseen = Boolean(mark && made.finishedAt && mark.updatedAt < made.finishedAt);
    return { suggested: made.advice.points, marked: manual, isUnseen };
  });
  return {
    ...agreementOf(pairs),
    /** Of `n`, those that were marked before there was this suggestion to see. */
    markedFirst: pairs.filter(({ isUnseen }) => isUnseen).length,
    accepted: answers.filter(({ isAccepted }) => isAccepted).length,
  };
}

export type SuggestionList = Awaited<ReturnType<typeof listSuggestions>>;

/** What waits to be accepted, what failed, and how the rest compares with the markers. */
export async function listSuggestions(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const answers = await loadClassAnswers(actor, current);
  const byQuestion = Map.groupBy(answers, ({ questionId }) => questionId);
  return {
    questionIds: current.version.questions.map(({ id }) => id),
    open: [...byQuestion.values()].flat().flatMap(toAccept),
    stale: answers.filter(({ made, isMarked }) => made?.stale && !isMarked).length,
    failures: answers.flatMap((answer) =>
      answer.fault && !answer.isQueued ? { ...placeOf(answer), ...answer.fault } : [],
    ),
    agreement: current.version.questions
      .map(({ id, max }) => ({ questionId: id, max, ...compare(byQuestion.get(id) ?? []) }))
      .filter(({ n, accepted }) => n + accepted > 0),
  };
}
