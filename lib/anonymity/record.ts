import { and, desc, eq, sql } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { type AnonymityEvent, anonymityEvents } from "@/db/schema";
import { type Assignment, requireAssignment, requireUser } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { Identity } from "./find-names";
import { isBlind } from "./is-blind";

/** Two students may share a name. */
function describe({ name, email, username, studentNumber }: Identity): string {
  const handle = email ?? username ?? studentNumber;
  return handle && handle !== name ? `${name} (${handle})` : name;
}

export async function recordEvent(
  to: Queryable,
  { userId, name: who }: Actor,
  assignmentId: string,
  kind: AnonymityEvent,
  students: Identity[] = [],
): Promise<void> {
  const whom = students.map(describe).join(", ") || null;
  await to.insert(anonymityEvents).values({ assignmentId, kind, userId, who, whom });
}

/** Await it before telling the actor anything. Where nothing is hidden, nothing is recorded. */
export async function recordLookUp(
  to: Queryable,
  actor: Actor,
  assignment: Assignment,
  kind: "author" | "student" | "attempt",
  students: Identity[],
): Promise<void> {
  if (isBlind(actor, assignment)) await recordEvent(to, actor, assignment.id, kind, students);
}

/** The export's dialog asks again and again while it is open, which is one look. */
export async function recordExport(actor: Actor, assignment: Assignment): Promise<void> {
  if (!isBlind(actor, assignment)) return;
  const { assignmentId, kind, userId, createdAt } = anonymityEvents;
  const isRecent = and(
    eq(assignmentId, assignment.id),
    eq(kind, "export"),
    eq(userId, requireUser(actor)),
    sql`${createdAt} > now() - interval '10 minutes'`,
  );
  if ((await db().$count(anonymityEvents, isRecent)) > 0) return;
  await recordEvent(db(), actor, assignment.id, "export");
}

export type RecordLine = Awaited<ReturnType<typeof getAnonymityRecord>>[number];

/** Newest first. It gives no alias, or reading it would be a look-up too. */
export async function getAnonymityRecord(actor: Actor, assignmentId: string) {
  await requireAssignment(actor, assignmentId, "instructor");
  const events = await db()
    .select()
    .from(anonymityEvents)
    .where(eq(anonymityEvents.assignmentId, assignmentId))
    .orderBy(desc(anonymityEvents.id));
  return events.map(({ id, kind, who, whom, createdAt }) => ({
    ...{ id, kind, who, whom },
    at: createdAt.toISOString(),
  }));
}
