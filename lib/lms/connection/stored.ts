import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { lmsConnections, lmsLinks, lmsPeople, lmsSites } from "@/db/schema";
import { UserError } from "@/lib/errors";
import { LMS_NAMES } from "@/lib/integrations/lms/names";

export type Site = typeof lmsSites.$inferSelect;
export type Link = typeof lmsLinks.$inferSelect;

/** `name` is "Moodle" or "Canvas". It holds the sealed token, so never give it to a browser. */
export type Connection = typeof lmsConnections.$inferSelect & { site: Site; name: string };
export type CourseConnection = Connection & { lmsCourseId: string };

export async function findConnection(
  from: Queryable,
  courseId: string,
): Promise<Connection | undefined> {
  const [found] = await from
    .select({ row: lmsConnections, site: lmsSites })
    .from(lmsConnections)
    .innerJoin(lmsSites, eq(lmsSites.id, lmsConnections.siteId))
    .where(eq(lmsConnections.courseId, courseId));
  return found && { ...found.row, site: found.site, name: LMS_NAMES[found.site.kind] };
}

export const notConnected = (): UserError =>
  new UserError("This course is not connected to Moodle or Canvas. Connect it on its LMS page.");

/** One whose LMS course has been chosen. */
export async function requireConnection(
  from: Queryable,
  courseId: string,
): Promise<CourseConnection> {
  const connection = await findConnection(from, courseId);
  if (!connection?.lmsCourseId) throw notConnected();
  return { ...connection, lmsCourseId: connection.lmsCourseId };
}

export async function requireLink(
  from: Queryable,
  connection: Connection,
  assignmentId: string,
): Promise<Link> {
  const isIt = and(
    eq(lmsLinks.connectionId, connection.id),
    eq(lmsLinks.assignmentId, assignmentId),
  );
  const [link] = await from.select().from(lmsLinks).where(isIt);
  if (link) return link;
  throw new UserError(
    `This assignment is not linked to one in ${connection.name}. Link it on the course's LMS page.`,
  );
}

/** Enrolment ids by the LMS's user ids, and the other way round. */
export async function loadPeople(from: Queryable, connection: Pick<Connection, "id">) {
  const rows = await from.select().from(lmsPeople).where(eq(lmsPeople.connectionId, connection.id));
  return {
    enrolmentOf: new Map(rows.map((row) => [row.lmsUserId, row.enrolmentId])),
    lmsUserOf: new Map(rows.map((row) => [row.enrolmentId, row.lmsUserId])),
  };
}
