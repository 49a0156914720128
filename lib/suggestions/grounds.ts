import { digestOfValue } from "@/lib/answers/digest";
import type { Current } from "@/lib/assignments/versions";
import { scoringOf } from "@/lib/grading/saved-mark";
import { loadAnswers } from "@/lib/groups/load-answers";
import { countingRuns } from "@/lib/groups/stored-work";
import { EMPTY_RUBRIC, liveItems } from "@/lib/marks/rubric";
import { type Mode, usesRun } from "./modes";
import type { AnswerKey, Grounds } from "./types";

export function schemeDigest(current: Current, questionId: string): string {
  const { max, rubric = EMPTY_RUBRIC } = scoringOf(current, questionId);
  // Putting the items in another order changes nothing.
  const items = liveItems(rubric)
    .map(({ id, label, points, extra }) => JSON.stringify([id, label, points, extra]))
    .sort();
  return digestOfValue([current.version.id, max, rubric.start, rubric.floor, rubric.cap, items]);
}

/** Read these before the answer, so that a run that ends in between leaves the suggestion stale. */
export async function loadGrounds(current: Current, answer: AnswerKey, mode: Mode) {
  const { submissionId, questionId } = answer;
  const grounds: Grounds = { scheme: schemeDigest(current, questionId) };
  if (!usesRun(mode)) return grounds;
  const id = (await countingRuns(current, [submissionId])).get(submissionId) ?? null;
  const answers = await loadAnswers(current, [submissionId]);
  const outcome = answers.get(submissionId)?.get(questionId)?.outcome ?? "";
  return { ...grounds, run: { id, outcome } };
}

/** Those that still hold. A rerun that gave an answer the same result leaves it so. */
export async function stillFresh<S extends AnswerKey & { grounds: Grounds | null }>(
  current: Current,
  made: S[],
): Promise<Set<S>> {
  const schemes = new Map(
    current.version.questions.map(({ id }) => [id, schemeDigest(current, id)]),
  );
  const alike = made.filter(
    ({ questionId, grounds }) => grounds && grounds.scheme === schemes.get(questionId),
  );
  const idsOf = (some: S[]) => [...new Set(some.map(({ submissionId }) => submissionId))];
  const fromRuns = alike.filter(({ grounds }) => grounds?.run);
  if (fromRuns.length === 0) return new Set(alike);
  const runOf = await countingRuns(current, idsOf(fromRuns));
  const rerun = fromRuns.filter(
    ({ submissionId, grounds }) => grounds?.run?.id !== (runOf.get(submissionId) ?? null),
  );
  const answers = rerun.length > 0 ? await loadAnswers(current, idsOf(rerun)) : undefined;
  const changed = rerun.filter(
    ({ submissionId, questionId, grounds }) =>
      answers?.get(submissionId)?.get(questionId)?.outcome !== grounds?.run?.outcome,
  );
  return new Set(alike).difference(new Set(changed));
}
