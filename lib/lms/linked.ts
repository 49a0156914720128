import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { lmsConnections, lmsLinks, lmsSites } from "@/db/schema";

/** Where each of these assignments is linked to, if it is. */
export function findLinked(assignmentIds: string[]) {
  const { assignmentId, lmsAssignmentId } = lmsLinks;
  return db()
    .select({ assignmentId, lmsAssignmentId, kind: lmsSites.kind, url: lmsSites.url })
    .from(lmsLinks)
    .innerJoin(lmsConnections, eq(lmsConnections.id, lmsLinks.connectionId))
    .innerJoin(lmsSites, eq(lmsSites.id, lmsConnections.siteId))
    .where(isAmong(assignmentId, assignmentIds));
}
