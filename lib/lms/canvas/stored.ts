import { and, eq, isNull, sql } from "drizzle-orm";
import type { Queryable, Transaction } from "@/db/client";
import { slices } from "@/db/rows";
import {
  attempts,
  canvasDownloads,
  canvasGradebooks,
  canvasPeople,
  enrolments,
  submissions,
} from "@/db/schema";
import type { Gradebook } from "@/lib/integrations/canvas/offline/gradebook";
import { findConnection, loadPeople } from "../connection/stored";

export async function storedGradebook(from: Queryable, courseId: string) {
  const [row] = await from
    .select()
    .from(canvasGradebooks)
    .where(eq(canvasGradebooks.courseId, courseId));
  return row;
}

/** Enrolment ids by Canvas's user ids, from its gradebooks and from a live connection. */
export async function loadCanvasPeople(from: Queryable, courseId: string) {
  const rows = await from.select().from(canvasPeople).where(eq(canvasPeople.courseId, courseId));
  const connection = await findConnection(from, courseId);
  const live =
    connection?.site.kind === "canvas" ? (await loadPeople(from, connection)).enrolmentOf : [];
  return new Map([
    ...rows.map(({ userId, enrolmentId }) => [userId, enrolmentId] as const),
    ...live,
  ]);
}

/** Everybody's name by their id, as Canvas spells it where that is known. */
export async function knownUsers(from: Queryable, courseId: string, gradebook?: Gradebook) {
  const people = await from.select().from(enrolments).where(eq(enrolments.courseId, courseId));
  const nameOf = new Map(people.map(({ id, name }) => [id, name]));
  const known = new Map<string, string>();
  for (const [userId, enrolmentId] of await loadCanvasPeople(from, courseId)) {
    known.set(userId, nameOf.get(enrolmentId) ?? "");
  }
  for (const { id, name } of gradebook?.students ?? []) known.set(id, name);
  if (gradebook?.testStudentId) known.set(gradebook.testStudentId, "Test Student");
  return known;
}

export type Download = typeof canvasDownloads.$inferSelect;

/** By enrolment. Work that staff have set aside, say as it was somebody else's, is forgotten. */
export async function loadDownloads(from: Queryable, assignmentId: string) {
  const rows = await from
    .select({ download: canvasDownloads, submissionId: submissions.id })
    .from(canvasDownloads)
    .innerJoin(
      attempts,
      and(
        eq(attempts.assignmentId, canvasDownloads.assignmentId),
        eq(attempts.enrolmentId, canvasDownloads.enrolmentId),
        isNull(attempts.withdrawnAt),
      ),
    )
    .innerJoin(
      submissions,
      and(
        eq(submissions.id, attempts.submissionId),
        eq(submissions.digest, canvasDownloads.digest),
      ),
    )
    .where(eq(canvasDownloads.assignmentId, assignmentId));
  return new Map(
    rows.map(({ download, submissionId }) => [download.enrolmentId, { ...download, submissionId }]),
  );
}

/** By enrolment, the submission that last came from Canvas, in a zip or live. */
export async function loadLatestFromCanvas(from: Queryable, assignmentId: string) {
  const rows = await from
    .select()
    .from(attempts)
    .where(
      and(
        eq(attempts.assignmentId, assignmentId),
        eq(attempts.origin, "canvas"),
        isNull(attempts.withdrawnAt),
      ),
    )
    .orderBy(attempts.number);
  return new Map(rows.map(({ enrolmentId, submissionId }) => [enrolmentId, submissionId]));
}

export async function saveDownloads(tx: Transaction, downloads: Download[]): Promise<void> {
  for (const slice of slices(downloads)) {
    await tx
      .insert(canvasDownloads)
      .values(slice)
      .onConflictDoUpdate({
        target: [canvasDownloads.assignmentId, canvasDownloads.enrolmentId],
        set: {
          digest: sql`excluded.digest`,
          lastFileId: sql`excluded.last_file_id`,
          isLate: sql`excluded.is_late`,
        },
      });
  }
}
