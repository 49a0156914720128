import { and, eq } from "drizzle-orm";
import type { Queryable, Transaction } from "@/db/client";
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

/** The connection as it is now. It cannot be ended or changed before the transaction ends. */
export async function holdConnection(tx: Transaction, connection: Connection): Promise<Connection> {
  const isIt = eq(lmsConnections.id, connection.id);
  const [row] = await tx.select().from(lmsConnections).where(isIt).for("no key update");
  if (!row) throw new UserError("The connection was changed meanwhile. Try again.", "conflict");
  return { ...connection, ...row };
}

export const loadLinks = (from: Queryable, connection: Pick<Connection, "id">): Promise<Link[]> =>
  from.select().from(lmsLinks).where(eq(lmsLinks.connectionId, connection.id));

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

/** Enrolment ids by the LMS's user ids, the other way round, and those in the class there. */
export async function loadPeople(from: Queryable, connection: Pick<Connection, "id">) {
  const rows = await from.select().from(lmsPeople).where(eq(lmsPeople.connectionId, connection.id));
  return {
    enrolmentOf: new Map(rows.map((row) => [row.lmsUserId, row.enrolmentId])),
    lmsUserOf: new Map(rows.map((row) => [row.enrolmentId, row.lmsUserId])),
    listed: new Set(rows.filter(({ isListed }) => isListed).map((row) => row.enrolmentId)),
  };
}
