import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { lmsLinks } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { rulesOf } from "@/lib/deadlines/rules";
import { UserError } from "@/lib/errors";
import type { LmsAssignment } from "@/lib/integrations/lms/types";
import { storableJson } from "@/lib/text/words";
import {
  type Connection,
  holdConnection,
  type Link,
  loadLinks,
  requireConnection,
} from "../connection/stored";
import { withLms } from "../connection/with-lms";
import { lockLine, movesWork, stopJobs } from "../jobs/line";
import { suggestByName } from "./suggest";

async function readChoices(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  const connection = await requireConnection(db(), assignment.courseId);
  const listed = await withLms(connection, (lms) => lms.listAssignments(connection.lmsCourseId));
  return { assignment, connection, listed: storableJson(listed) };
}

/** The LMS's assignments that no other of ours is linked to. */
export async function listLinkChoices(actor: Actor, assignmentId: string) {
  const { assignment, connection, listed } = await readChoices(actor, assignmentId);
  const others = (await loadLinks(db(), connection)).filter((l) => l.assignmentId !== assignmentId);
  const choices = listed.filter(({ id }) => !others.some((link) => link.lmsAssignmentId === id));
  const { opensAt, dueAt, cutoffAt } = rulesOf(assignment);
  const suggestedId = suggestByName(assignment.name, choices)?.id;
  return { choices, suggestedId, ownDates: { opensAt, dueAt, cutoffAt } };
}

type Options = Pick<Link, "assignmentId"> & Partial<Pick<Link, "followsDates" | "sendsExtensions">>;

const LINK_ENDED = { state: "cancelled", failure: "The assignment's link was changed." } as const;

export const saveLink = (connection: Connection, seen: LmsAssignment, options: Options) =>
  db().transaction(async (tx) => {
    const { courseId } = connection;
    await lockLine(tx, courseId);
    await holdConnection(tx, connection);
    const held = (await loadLinks(tx, connection)).find((link) => link.lmsAssignmentId === seen.id);
    if (held && held.assignmentId !== options.assignmentId) {
      throw new UserError(`${seen.name} is linked to another assignment already.`, "conflict");
    }
    if (!held) await stopJobs(tx, courseId, movesWork(options.assignmentId), LINK_ENDED);
    const link = { ...options, seen, lmsAssignmentId: seen.id, syncedAt: held?.syncedAt ?? null };
    await tx
      .insert(lmsLinks)
      .values({ ...link, connectionId: connection.id })
      .onConflictDoUpdate({ target: lmsLinks.assignmentId, set: link });
  });

export const linkInput = z.object({
  assignmentId: z.uuid(),
  lmsAssignmentId: z.string().min(1, "Choose an assignment.").max(100),
  followsDates: z.boolean().optional(),
  sendsExtensions: z.boolean().optional(),
});

/** No date moves until the next sync. */
export async function linkAssignment(actor: Actor, input: z.output<typeof linkInput>) {
  const { lmsAssignmentId, ...options } = input;
  const { connection, listed } = await readChoices(actor, input.assignmentId);
  const seen = listed.find(({ id }) => id === lmsAssignmentId);
  if (!seen) throw new UserError(`${connection.lmsCourseName} has no such assignment.`);
  await saveLink(connection, seen, options);
}

/** Dates, excusals and teams stay as they are, so no mark moves. */
export async function unlinkAssignment(actor: Actor, assignmentId: string): Promise<void> {
  const { course } = await requireAssignment(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    await stopJobs(tx, course.id, movesWork(assignmentId), LINK_ENDED);
    await tx.delete(lmsLinks).where(eq(lmsLinks.assignmentId, assignmentId));
  });
}
