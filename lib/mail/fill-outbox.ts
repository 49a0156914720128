import { and, eq, isNotNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong, slices } from "@/db/rows";
import { outbox } from "@/db/schema";
import { agreeOn } from "@/db/shared-values";
import type { Current } from "@/lib/assignments/versions";
import { isQuiz } from "@/lib/dialects/reading";
import { loadCurrent } from "@/lib/schedule/load-current";
import { earliest, MINUTE } from "@/lib/schedule/plan/line";
import { STAMP, type Watched } from "@/lib/schedule/watch";
import { linksOf } from "@/lib/text/links";
import { type Known, loadNotices, STALE_MS } from "./load-notices";
import { loadRecipients } from "./recipients";
import { loadMailSwitch } from "./switches";
import type { Notice } from "./types";

/** Those whose mail is on, and any that still has some waiting. */
export const listMailing = () =>
  db().execute<Watched>(sql`
    select id as "assignmentId", assignments.course_id as "courseId",
      concat_ws(' ', ${STAMP}, own.xmin, general.xmin) as stamp
    from assignments
    left join mail_switches own on own.assignment_id = id
    left join mail_switches general
      on general.course_id = assignments.course_id and general.assignment_id is null
    where coalesce(own.is_on, general.is_on, false)
      or id in (select assignment_id from outbox where send_at is not null)`);

function pathOf({ kind, enrolmentId }: Notice, { assignment, version }: Current): string {
  const links = linksOf(assignment.courseId);
  if (kind === "failure") return links.assignment(assignment.id, "schedule");
  if (kind === "marking") return links.grading(assignment.id);
  if (kind === "feedback" || kind === "corrected")
    return links.feedback(enrolmentId, assignment.id);
  return isQuiz(version) || !assignment.publishedAt
    ? links.home
    : links.ownAssignment(enrolmentId, assignment.id);
}

const isWaiting = sql<boolean>`${outbox.sendAt} is not null
  and (${outbox.tries} = 0 or ${outbox.failure} is not null)`;

const identify = ({ enrolmentId, kind, key }: Omit<Known, "isWaiting">) =>
  `${enrolmentId} ${kind} ${key}`;

/**
 * Adds what has fallen due, and takes out whatever is waiting and no longer true. Any number of
 * workers may do so at once. Gives when to look again.
 */
export async function fillOutbox(assignmentId: string, now = Date.now()): Promise<number> {
  const found = await loadCurrent(assignmentId);
  if (!found) return Infinity;
  const { course, current } = found;
  const { since: onSince } = await loadMailSwitch({ courseId: course.id, assignmentId });
  const here = eq(outbox.assignmentId, assignmentId);
  if (onSince === null) {
    await db()
      .delete(outbox)
      .where(and(here, isNotNull(outbox.sendAt)));
    return Infinity;
  }
  const since = Math.max(onSince, await mailBegan());
  const { id, enrolmentId, kind, key } = outbox;
  const known = await db()
    .select({ id, enrolmentId, kind, key, isWaiting })
    .from(outbox)
    .where(here)
    .orderBy(outbox.createdAt);
  const { notices, deadlines } = await loadNotices(found, { known, since, now });
  const people = await loadRecipients({ courseId: course.id });
  const reachable = new Set(people.flatMap(({ id, address }) => (address ? id : [])));
  const fresh = notices.filter(
    ({ at, enrolmentId }) => at >= Math.max(since, now - STALE_MS) && reachable.has(enrolmentId),
  );
  const due = new Map(fresh.filter(({ at }) => at <= now).map((each) => [identify(each), each]));

  const moot = known.filter((row) => row.isWaiting && !due.has(identify(row))).map((row) => row.id);
  if (moot.length > 0)
    await db()
      .delete(outbox)
      .where(and(isWaiting, isAmong(id, moot)));
  const stored = new Set(known.map(identify));
  const added = [...due.values()].filter((notice) => !stored.has(identify(notice)));
  for (const slice of slices(added)) {
    const rows = slice.map((notice) => ({
      ...{ assignmentId, enrolmentId: notice.enrolmentId, kind: notice.kind, key: notice.key },
      ...{ ...notice.write(), path: pathOf(notice, current), sendAt: new Date(now) },
    }));
    await db().insert(outbox).values(rows).onConflictDoNothing();
  }
  // While any is waiting it may stop being true, and once it is sent there may be more to say.
  if (added.length > 0 || known.some((row) => row.isWaiting)) deadlines.push(now + MINUTE);
  const times = [...deadlines, ...fresh.map(({ at }) => at)];
  return earliest(times.filter((time) => time !== null && time >= now)) ?? Infinity;
}

/** When a worker first had a mail server. Nobody is told of what happened before. */
export const mailBegan = async (): Promise<number> =>
  Number(await agreeOn("mail-began", String(Date.now())));
