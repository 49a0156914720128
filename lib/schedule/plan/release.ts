import { isPast, shareReachedAt } from "@/lib/marks/deadline";
import type { Facts, Line, Student, Wait } from "../types";
import { openingOf, pastDeadline, waitForDeadline } from "./collect";
import { coversOf, earliest, isUndone, lineOf, releaseLine, without } from "./line";
import {
  marksFrom,
  obstacleIn,
  obstaclesIn,
  waitForAnswers,
  waitForMarking,
  waitForQuiet,
  workOf,
} from "./marking";

export function planPublish(facts: Facts, now: number): Line {
  const from = openingOf(facts);
  const waits: Wait[] = [];
  if (facts.quiz?.isKeyShown) waits.push({ reason: "key_shown" });
  else if (from === null) waits.push({ reason: "no_opening" });
  else if (now < from) waits.push({ reason: "opening", until: from });
  return releaseLine(facts, "publish", now, { from, waits });
}

export function planFeedback(facts: Facts, now: number): Line {
  if (facts.releases.feedback.isOut) {
    // Later work needs no step, but its students are kept waiting by its marking.
    return lineOf(facts, "feedback", now, { waits: obstaclesIn(workOf(pastDeadline(facts, now))) });
  }
  const waits = waitForMarking(facts, now);
  return releaseLine(facts, "feedback", now, { from: marksFrom(facts), waits });
}

function solutionsFrom({ students, solutionsShare }: Facts): number | null {
  const expected = students.filter(({ grade }) => grade !== "excused");
  const deadlines = expected.map(({ deadlineAt }) => deadlineAt);
  return shareReachedAt(deadlines, solutionsShare ?? 100);
}

export function planSolutions(facts: Facts, now: number): Line {
  const from = solutionsFrom(facts);
  const waits: Wait[] = [];
  if (!isPast(from, now)) {
    waits.push({ reason: "share", count: facts.solutionsShare ?? 100, until: from ?? undefined });
  }
  if (facts.quiz && !facts.releases.feedback.isOut) waits.push({ reason: "key" });
  // One student's extension moves the share, and must not bring back what was hidden.
  return releaseLine(facts, "solutions", now, { from: earliest([from, facts.deadlineAt]), waits });
}

/** What keeps every grade back, even one that has changed since it was posted. */
function holdsOnPosting(facts: Facts, now: number): Wait[] {
  const waits = waitForAnswers(facts, now);
  if (!facts.lms) waits.push({ reason: "no_lms" });
  // The LMS would show staff each name beside its grade.
  if (facts.anonymous) waits.push({ reason: "anonymous" });
  if (isUndone(facts, "feedback", marksFrom(facts))) waits.push({ reason: "hidden" });
  return waits;
}

/** A first grade waits for the marking of all who are past their deadline; a change only for itself. */
export function planPost(facts: Facts, now: number): Line {
  const { doneFor } = facts.progress.post;
  const { revealSecrets, solutionsShare, releases } = facts;
  // The feedback file shows more from then on.
  const secrets =
    revealSecrets &&
    (solutionsShare === null || releases.solutions.isOut || isPast(solutionsFrom(facts), now));
  const versionOf = ({ grade, work }: Student) =>
    [facts.lms?.target, grade, work && [work.id, work.changedAt, facts.scheme, secrets]].join();
  const marked = pastDeadline(facts, now).filter(({ grade }) => grade !== null);
  // A draft in the LMS is still being written, unlike what a quiz's closing hands in.
  const isUnsent = ({ work, grade, cutoffAt }: Student) =>
    !facts.quiz && work?.isDraft && grade !== "excused" && !isPast(cutoffAt, now);
  const graded = marked.filter((student) => !isUnsent(student));
  const owed = without(coversOf(graded, versionOf), doneFor);

  const pending = graded.filter(({ id }) => id in owed);
  const changed = pending.filter(({ id }) => id in doneFor);
  const settled = changed.filter((student) =>
    workOf([student]).every((work) => !obstacleIn(work) && !waitForQuiet(facts, [work], now)[0]),
  );
  const [holds, marking] = [holdsOnPosting(facts, now), waitForMarking(facts, now)];
  const ready = holds.length > 0 ? [] : marking.length > 0 ? settled : pending;

  const waits = [...holds, ...marking.filter(({ reason }) => reason !== "answering")];
  if (marking.length === 0) waits.push(...waitForDeadline(facts, now));
  const drafts = marked.length - graded.length;
  if (drafts > 0) waits.push({ reason: "drafts", count: drafts });
  const withdrawn = facts.students.filter(
    ({ id, grade, work, deadlineAt }) =>
      id in doneFor && (!isPast(deadlineAt, now) || (grade === null && !work)),
  );
  if (withdrawn.length > 0) waits.push({ reason: "withdrawn", count: withdrawn.length });
  return lineOf(facts, "post", now, { owed, ready: coversOf(ready, versionOf), waits });
}
