import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { loadAnswers } from "@/lib/groups/load-answers";
import { isBusy } from "@/lib/marks/statuses";
import type { Asking } from "./ask";
import { type ClassAnswer, loadClassAnswers } from "./class-answers";
import { isInMode, type Mode, usesRun } from "./modes";

export type LeftOut = "suggested" | "queued" | "unrun" | "unreadable" | "blank";

const IS_WANTED: Record<Asking["which"], (answer: ClassAnswer) => boolean> = {
  unmarked: ({ isMarked }) => !isMarked,
  marked: ({ isMarked, isAccepted }) => isMarked && !isAccepted,
  failed: ({ fault }) => Boolean(fault),
};

/** The answers to ask about, and how many of the others were left out for each reason. */
export async function chooseAnswers(actor: Actor, current: Current, mode: Mode, asking: Asking) {
  const { which, questionId, again, limit } = asking;
  const isUntested = ({ result }: ClassAnswer) =>
    result.kind === "auto" &&
    result.state === null &&
    isInMode(mode, { ...result, state: "failed" });
  const wanted = (await loadClassAnswers(actor, current)).filter(
    (answer) =>
      IS_WANTED[which](answer) &&
      (questionId === undefined || answer.questionId === questionId) &&
      (which === "failed" || isInMode(mode, answer.result) || isUntested(answer)),
  );
  // A blank that the run has scored needs no opinion.
  const scored = usesRun(mode) ? wanted.filter(({ result }) => result.auto !== null) : [];
  const read = await loadAnswers(current, [...new Set(scored.map((each) => each.submissionId))]);

  function whyNot(answer: ClassAnswer): LeftOut | undefined {
    const { submissionId, summary, result, made, isQueued } = answer;
    if (isQueued) return "queued";
    if (which === "failed") return undefined;
    if (made && !made.stale && !again) return "suggested";
    if (!usesRun(mode)) return undefined;
    if (summary.unreadable && result.state === null) return "unreadable";
    if (isBusy(summary.status) || isUntested(answer)) return "unrun";
    const isBlank = result.auto !== null && read.get(submissionId)?.get(result.id)?.blank;
    return isBlank ? "blank" : undefined;
  }

  const sorted = Map.groupBy(wanted, whyNot);
  // The ids are random, so a limit takes a fair sample, and the order tells the endpoint nothing.
  const chosen = (sorted.get(undefined) ?? [])
    .map(({ submissionId, questionId }) => ({ submissionId, questionId }))
    .sort((a, b) => a.submissionId.localeCompare(b.submissionId))
    .slice(0, limit);
  const leftOut = [...sorted].flatMap(([why, { length }]) => (why ? { why, count: length } : []));
  return { chosen, leftOut };
}
