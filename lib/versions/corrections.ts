import { and, desc, eq, gt, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { slices } from "@/db/rows";
import { correctedMarks, corrections, runs, submissions, versions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import { shownAmong } from "@/lib/feedback/shown";
import { isOutOfTime } from "@/lib/feedback/visibility";
import { loadAssessments } from "@/lib/grading/assessments";
import { loadContenders, submissionIdsOf } from "@/lib/grading/contenders";
import type { Grade } from "@/lib/marks/grade";
import { deriveResult } from "@/lib/marks/result";
import { rubricOf } from "@/lib/marks/rubric";
import type { Correction } from "@/lib/render/types";
import { formatInstant } from "@/lib/text/time";
import { type Step, tellCorrections } from "./tell";

/** The work that counts, less any whose feedback was held, or was hidden before it came. */
async function shownSubmissions(tx: Transaction, assignment: Assignment) {
  const { id: assignmentId, feedbackHiddenAt: hiddenAt, feedbackAfterDeadline } = assignment;
  const readers = (await loadContenders(tx, assignment)).filter(
    ({ terms }) =>
      !feedbackAfterDeadline || isOutOfTime(assignment, terms.dates, hiddenAt ?? undefined),
  );
  const theirs = submissionIdsOf(readers);
  const counted = feedbackAfterDeadline ? await shownAmong(tx, theirs) : theirs;
  if (!hiddenAt) return counted;
  const later = await tx
    .select({ id: submissions.id })
    .from(submissions)
    .where(and(eq(submissions.assignmentId, assignmentId), gt(submissions.receivedAt, hiddenAt)));
  return [...new Set(counted).difference(new Set(later.map(({ id }) => id)))];
}

/** Keeps each student's marks under `old`, before any run of the next version is stored. */
export async function recordCorrection(
  tx: Transaction,
  old: Current,
  versionId: string,
  note: string,
): Promise<void> {
  const { feedbackReleasedAt, feedbackHiddenAt: hiddenAt, rubrics } = old.assignment;
  if (!feedbackReleasedAt && !hiddenAt) return;
  await tx.insert(corrections).values({ versionId, note, rubrics, hiddenAt });
  for (const slice of slices(await shownSubmissions(tx, old.assignment))) {
    const assessmentOf = await loadAssessments(old, slice, tx);
    const rows = slice.map((submissionId) => {
      const { result, marks } = assessmentOf(submissionId);
      const before = result.questions.map(({ id, points, max }) => ({ id, points, max }));
      const given = [...marks.values()].map(({ questionId, points, ticks }) => ({
        ...{ questionId, points, ticks },
      }));
      return { submissionId, versionId, before, given };
    });
    await tx.insert(correctedMarks).values(rows);
  }
}

async function loadSteps(submissionId: string, timeZone: string): Promise<Step[]> {
  const { before, given } = correctedMarks;
  const run = db()
    .select({ scores: runs.scores })
    .from(runs)
    .where(
      and(
        eq(runs.submissionId, submissionId),
        eq(runs.versionId, versions.id),
        eq(runs.state, "finished"),
      ),
    )
    .orderBy(desc(runs.sequence))
    .limit(1)
    .as("run");
  const rows = await db()
    .select({
      ...{ before, given, note: corrections.note, rubrics: corrections.rubrics },
      ...{ questions: versions.questions, at: versions.createdAt, scores: run.scores },
      hiddenAt: corrections.hiddenAt,
    })
    .from(correctedMarks)
    .innerJoin(corrections, eq(corrections.versionId, correctedMarks.versionId))
    .innerJoin(versions, eq(versions.id, corrections.versionId))
    .leftJoinLateral(run, sql`true`)
    .where(eq(correctedMarks.submissionId, submissionId))
    .orderBy(versions.number);
  return rows.map(({ before, given, note, rubrics, questions, at, scores, hiddenAt }, index) => {
    const result = deriveResult({
      questions: questions.map((each) => ({ ...each, rubric: rubricOf(rubrics, each.id) })),
      finishedRun: {
        current: true,
        unreadable: false,
        scores: new Map(Object.entries(scores ?? {})),
      },
      marks: new Map(given.map((mark) => [mark.questionId, mark])),
    });
    // Students see only the last of the versions that are made while feedback stays hidden.
    const isUnseen = hiddenAt && hiddenAt.getTime() === rows[index + 1]?.hiddenAt?.getTime();
    const after = !isUnseen && (scores || result.total !== null) ? result.questions : null;
    return { when: formatInstant(at.toISOString(), timeZone), note, before, after };
  });
}

/** How new versions have moved a submission's marks since they were released. Newest first. */
export const loadCorrections = async (
  submissionId: string,
  timeZone: string,
  grade?: Grade,
): Promise<Correction[]> =>
  tellCorrections(await loadSteps(submissionId, timeZone)).map((correction) =>
    grade?.late?.percent || grade?.adjustment ? { ...correction, isBeforeSteps: true } : correction,
  );
