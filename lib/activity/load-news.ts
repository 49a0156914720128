import { and, desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { activity, assignments, lastSeen, versions } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { requireStudentSide, whoseInput } from "@/lib/hand-in/access";
import { loadOwnStanding, type Summary } from "@/lib/hand-in/own-standing";
import { loadReleases } from "@/lib/hand-in/releases";
import { digestOf } from "@/lib/storage/files";
import { type News, newsSince, type Seen } from "./news";

function seenIn({ dates: { opensAt, dueAt, cutoffAt }, mark, correction }: Summary): Seen {
  const feedback = mark && { total: mark.total, correctedOn: correction?.when ?? null };
  return { dates: { opensAt, dueAt, cutoffAt }, feedback };
}

/** The assignments whose files are no longer those that the student last downloaded. */
async function outdatedDownloads(enrolmentId: string, ids: string[]): Promise<string[]> {
  const { assignmentId, happening } = activity;
  const isThatVersion = sql`${versions.number} = (${happening} ->> 'version')::int`;
  const isDownload = sql`${happening} ->> 'kind' = 'downloaded'`;
  const downloads = await db()
    .selectDistinctOn([assignmentId], { id: assignmentId, files: versions.releaseFiles })
    .from(activity)
    .innerJoin(versions, and(eq(versions.assignmentId, assignmentId), isThatVersion))
    .where(and(eq(activity.enrolmentId, enrolmentId), isAmong(assignmentId, ids), isDownload))
    .orderBy(assignmentId, desc(activity.id));
  if (downloads.length === 0) return [];
  const had = new Map(downloads.map(({ id, files }) => [id, digestOf(files ?? [])]));
  return (await loadReleases(isAmong(assignments.id, [...had.keys()])))
    .filter(({ assignment, files }) => had.get(assignment.id) !== digestOf(files))
    .map(({ assignment }) => assignment.id);
}

/** By assignment. A student's first sight of one is noted, and is what later changes are news to. */
export async function loadNews(enrolmentId: string, summaries: Summary[], isOwn: boolean) {
  const ids = summaries.map(({ id }) => id);
  const [rows, outdated] = await Promise.all([
    db().select().from(lastSeen).where(eq(lastSeen.enrolmentId, enrolmentId)),
    outdatedDownloads(enrolmentId, ids),
  ]);
  const known = new Map(rows.map(({ assignmentId, seen }) => [assignmentId, seen]));
  const first = summaries
    .filter(({ id }) => isOwn && !known.has(id))
    .map((summary) => ({ assignmentId: summary.id, enrolmentId, seen: seenIn(summary) }));
  if (first.length > 0) await db().insert(lastSeen).values(first).onConflictDoNothing();
  return (summary: Summary): News[] => {
    const seen = known.get(summary.id);
    const changes = seen ? newsSince(seen, seenIn(summary), new Date()) : [];
    // Once it is too late to hand in, new files are no news.
    const isOver = summary.state === "feedback_ready" || summary.state === "closed";
    return outdated.includes(summary.id) && !isOver ? [{ kind: "release" }, ...changes] : changes;
  };
}

export const markAsSeenInput = whoseInput.extend({
  part: z.enum(["dates", "feedback"]).optional(),
});

/** Puts a student's notices away, or those of one part. When staff look, it changes nothing. */
export async function markAsSeen(actor: Actor, input: z.output<typeof markAsSeenInput>) {
  const { assignmentId, enrolmentId, part } = input;
  const { assignment, course, isOwn } = await requireStudentSide(actor, input);
  if (!isOwn) return;
  const current = await withCurrentVersion(db(), assignment);
  const latest = seenIn((await loadOwnStanding(current, enrolmentId, course.timeZone)).summary);
  const change = JSON.stringify(part ? { [part]: latest[part] } : latest);
  await db()
    .update(lastSeen)
    .set({ seen: sql`${lastSeen.seen} || ${change}::text::jsonb` })
    .where(and(eq(lastSeen.enrolmentId, enrolmentId), eq(lastSeen.assignmentId, assignmentId)));
}
