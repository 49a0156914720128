import { sql } from "drizzle-orm";
import { changesSince, type Moment } from "@/db/changes";
import { db } from "@/db/client";

export type Watched = { assignmentId: string; courseId: string; stamp: string };

/**
 * For a query of `assignments`: it differs whenever a row does that `changes` does not cover. A
 * row's `xmin` is the transaction that last wrote it.
 */
export const STAMP = sql`concat_ws(' ', assignments.xmin,
  (select xmin from schedules where assignment_id = assignments.id),
  (select string_agg(xmin::text, ',' order by step) from schedule_steps
    where assignment_id = assignments.id),
  (select xmin from versions where assignment_id = assignments.id order by number desc limit 1),
  (select count(*) from proposals where assignment_id = assignments.id),
  (select xmin from lms_links where assignment_id = assignments.id))`;

export const listSchedules = () =>
  db().execute<Watched>(sql`
    select id as "assignmentId", course_id as "courseId", ${STAMP} as stamp
    from assignments join schedules on assignment_id = id where enabled order by due_at, id`);

/** After a look that threw, such as for a fault of ours, so that the log is not flooded. */
const PAUSE_MS = 30_000;

type Seen = { stamp: string; own: Moment; roster: Moment; nextAt: number };

/**
 * Makes a chore that looks at an assignment only if something about it has changed, or the time has
 * come that `look` gave last. While there is none to look at, it takes two statements in all.
 */
export function watchAssignments(
  list: () => Promise<Watched[]>,
  look: (assignmentId: string) => Promise<number>,
  report: (error: unknown) => void,
) {
  let seen = new Map<string, Seen>();
  return async (): Promise<void> => {
    const asking = (await list()).map(async ({ assignmentId, courseId, stamp }) => {
      const last = seen.get(assignmentId);
      const [own, roster] = await Promise.all([
        changesSince(assignmentId, last?.own),
        changesSince(courseId, last?.roster),
      ]);
      const isSame = last?.stamp === stamp && own.changed?.size === 0 && roster.changed?.size === 0;
      const now: Seen = {
        stamp,
        own: own.now,
        roster: roster.now,
        nextAt: isSame ? last.nextAt : 0,
      };
      return [assignmentId, now] as const;
    });
    seen = new Map(await Promise.all(asking));
    for (const [assignmentId, each] of seen) {
      if (Date.now() < each.nextAt) continue;
      each.nextAt = await look(assignmentId).catch((error) => {
        report(error);
        return Date.now() + PAUSE_MS;
      });
    }
  };
}
