import { db } from "@/db/client";
import type { Current } from "@/lib/assignments/versions";
import { rulesOf } from "@/lib/deadlines/rules";
import { isQuiz } from "@/lib/dialects/reading";
import type { Entry } from "@/lib/grading/entries";
import { contendersAmong } from "@/lib/marks/counting";
import { phaseAt } from "@/lib/marks/dates";
import { latenessOf } from "@/lib/marks/penalty";
import { describeOwnQuiz } from "@/lib/quizzes/standing";
import { seesSolutions } from "@/lib/solutions/hold";
import { loadCorrections } from "@/lib/versions/corrections";
import { isStanding, loadOwnAttempts } from "./own-attempts";
import { whyNoHandIn } from "./rules";
import { loadSituation } from "./situation";
import { type StateFacts, stateOf } from "./state";

async function loadMarks({ work, grade }: Entry, timeZone: string) {
  if (!work) return { missingIsZero: grade.total === 0 };
  const [correction] = await loadCorrections(work.submissionId, timeZone, grade);
  return { mark: { total: grade.total, max: work.result.max }, correction, counted: work.attempt };
}

function venueOf({ assignment, version }: Current): StateFacts["venue"] {
  if (isQuiz(version)) return assignment.quizState && "here";
  if (!assignment.publishedAt) return null;
  return assignment.takesHandIns ? "here" : "lms";
}

/** Where one student stands, as far as they may know. It holds no mark until they see feedback. */
export async function loadOwnStanding(current: Current, enrolmentId: string, timeZone: string) {
  const { assignment } = current;
  const now = new Date();
  const [situation, attempts, { quiz }] = await Promise.all([
    loadSituation(assignment, enrolmentId),
    loadOwnAttempts(db(), { assignmentId: assignment.id, enrolmentId }),
    describeOwnQuiz(current, enrolmentId),
  ]);
  const { terms, shown } = situation;
  const isOut = shown !== undefined;
  const marks = shown && (await loadMarks(shown, timeZone));
  const standing = attempts
    .filter(isStanding)
    .map((each) => ({ ...each, submittedAt: each.submittedAt?.toISOString() }));
  const contenders = contendersAmong(standing, assignment, terms);
  // Of several, which is the best would tell them something of their marks.
  const counted = marks?.counted ?? (contenders.length === 1 ? contenders[0]?.number : undefined);
  const candidates = contenders.filter(({ number }) => number === (counted ?? number));
  const isLate = candidates.every(({ submittedAt }) => latenessOf(submittedAt, terms, null));
  const refusal = whyNoHandIn(assignment, situation, now);
  const hasSolutions = await seesSolutions(current, terms);
  const venue = venueOf(current);
  const state = stateOf({
    phase: phaseAt(terms.dates, now.toISOString()),
    excused: terms.excused,
    work: standing.length === 0 || quiz?.canAnswer ? "none" : isLate ? "late" : "on_time",
    seesFeedback: isOut,
    venue,
    isTaking: quiz ? quiz.canAnswer : refusal === null,
  });
  const { opensAt, dueAt, cutoffAt } = rulesOf(assignment);
  return {
    ...{ now, situation, attempts, counted, refusal, isOut },
    /** What the home page and the assignment's page both show. */
    summary: {
      ...(quiz && { quiz }),
      ...(marks?.correction && { correction: marks.correction }),
      ...(marks?.missingIsZero && { missingIsZero: true }),
      ...(hasSolutions && { hasSolutions }),
      ...(hasSolutions && refusal === null && { solutionsEndHandIns: true }),
      id: assignment.id,
      name: assignment.name,
      /** The class's. Their own is in `dates`. */
      dueAt,
      classDates: { opensAt, dueAt, cutoffAt },
      dates: terms.dates,
      state,
      venue,
      handedIn: standing.length > 0,
      mark: marks?.mark ?? null,
      hasPage:
        !isQuiz(current.version) &&
        (venue !== null || attempts.some(({ origin }) => origin === "student")),
    },
  };
}

export type OwnStanding = Awaited<ReturnType<typeof loadOwnStanding>>;
export type Summary = OwnStanding["summary"];
