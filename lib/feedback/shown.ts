import { and, eq, gt, isNull } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { isAmong, slices } from "@/db/rows";
import { markChanges, shownFeedback } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import { type CountedWork, type Entry, loadEntries } from "@/lib/grading/entries";
import type { Dates } from "@/lib/marks/dates";
import { isBusy } from "@/lib/marks/statuses";
import { loadSwitches } from "@/lib/schedule/store";
import { seesFeedback } from "./visibility";

export async function noteShown(to: Queryable, submissionIds: string[]): Promise<void> {
  for (const slice of slices(submissionIds.toSorted())) {
    const rows = slice.map((submissionId) => ({ submissionId }));
    await to.insert(shownFeedback).values(rows).onConflictDoNothing();
  }
}

export async function shownAmong(from: Queryable, submissionIds: string[]): Promise<string[]> {
  const isWanted = isAmong(shownFeedback.submissionId, submissionIds);
  return (await from.select().from(shownFeedback).where(isWanted)).map((row) => row.submissionId);
}

/** How long marks must have been left alone. Only a schedule asks for that. */
export async function loadQuietMs(assignmentId: string): Promise<number> {
  const { switches } = await loadSwitches(db(), assignmentId);
  return switches.enabled && switches.releaseFeedback ? switches.quietMinutes * 60_000 : 0;
}

async function isFinished(assignmentId: string, { submissionId, result, marks }: CountedWork) {
  const isFlagged = [...marks.values()].some(({ flag }) => flag !== null);
  if (result.total === null || isBusy(result.status) || isFlagged) return false;
  const quietMs = await loadQuietMs(assignmentId);
  const isRecent = and(
    eq(markChanges.submissionId, submissionId),
    isNull(markChanges.runId),
    gt(markChanges.createdAt, new Date(Date.now() - quietMs)),
  );
  return quietMs === 0 || (await db().$count(markChanges, isRecent)) === 0;
}

/**
 * Whether a student can read their marks now. Where feedback waits for each deadline, work that the
 * release left out also waits until it is marked. That is noted, so that no correction hides it again.
 */
export async function showsFeedback(assignment: Assignment, { terms, work }: Entry) {
  if (!seesFeedback(assignment, terms.dates)) return false;
  if (!assignment.feedbackAfterDeadline || !work) return true;
  if ((await shownAmong(db(), [work.submissionId])).length > 0) return true;
  if (!(await isFinished(assignment.id, work))) return false;
  await noteShown(db(), [work.submissionId]);
  return true;
}

/** For callers that have not read the student's marks, which this does only once their time is up. */
export async function loadShownEntry(assignment: Assignment, enrolmentId: string, dates: Dates) {
  if (!seesFeedback(assignment, dates)) return undefined;
  const [entry] = await loadEntries(await withCurrentVersion(db(), assignment), enrolmentId);
  return entry && (await showsFeedback(assignment, entry)) ? entry : undefined;
}
