import { and, eq, isNull, or } from "drizzle-orm";
import { db } from "@/db/client";
import { activity } from "@/db/schema";
import type { Assignment } from "@/lib/auth/access";
import { receiptOf } from "@/lib/hand-in/own-attempts";
import type { OwnStanding } from "@/lib/hand-in/own-standing";
import { deadlineOf } from "@/lib/marks/deadline";
import { type OwnEvent, shownToStudent } from "./own-events";

/** When feedback came out for this student, if it is out. */
function feedbackTime(assignment: Assignment, { isOut, summary }: OwnStanding): Date | null {
  const { feedbackReleasedAt, feedbackAfterDeadline } = assignment;
  if (!isOut || !feedbackReleasedAt) return null;
  const deadline = feedbackAfterDeadline ? deadlineOf(summary.dates, assignment.penalty) : null;
  return new Date(Math.max(feedbackReleasedAt.getTime(), deadline ?? 0));
}

/** All that has happened for one student in one assignment, newest first. */
export async function loadOwnActivity(assignment: Assignment, standing: OwnStanding) {
  const { student } = standing.situation;
  const rows = await db()
    .select()
    .from(activity)
    .where(
      and(
        eq(activity.assignmentId, assignment.id),
        or(eq(activity.enrolmentId, student.id), isNull(activity.enrolmentId)),
      ),
    )
    .orderBy(activity.id);
  const feedbackAt = feedbackTime(assignment, standing);
  const reader = { section: student.section, publishedAt: assignment.publishedAt, feedbackAt };
  const events: OwnEvent[] = [
    ...standing.attempts.flatMap((attempt): OwnEvent[] => {
      const { number, at, by } = receiptOf(attempt);
      const text = `Attempt ${number} ${by ? `handed in by ${by}` : "received"}.`;
      const asideAt = attempt.withdrawnAt?.toISOString();
      const aside = asideAt ? [{ at: asideAt, text: `Attempt ${number} set aside.` }] : [];
      return [{ at, text }, ...aside];
    }),
    ...rows.flatMap((row) => shownToStudent(row, reader) ?? []),
    ...(feedbackAt && standing.summary.mark
      ? [{ at: feedbackAt.toISOString(), text: "Feedback released." }]
      : []),
  ];
  return events.sort((a, b) => a.at.localeCompare(b.at)).reverse();
}
