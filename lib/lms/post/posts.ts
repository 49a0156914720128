import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { lmsPosts } from "@/db/schema";
import { forgetPosted } from "@/lib/schedule/forget-posted";
import type { LmsGrade, PostedGrade } from "./types";

export type PostRow = typeof lmsPosts.$inferSelect;

/** By enrolment. */
export async function loadPosts(assignmentId: string, address: string, enrolmentId?: string) {
  const own = enrolmentId ? eq(lmsPosts.enrolmentId, enrolmentId) : undefined;
  const rows = await db()
    .select()
    .from(lmsPosts)
    .where(and(eq(lmsPosts.assignmentId, assignmentId), eq(lmsPosts.address, address), own));
  return new Map(rows.map((row) => [row.enrolmentId, row]));
}

async function save(row: PostRow): Promise<void> {
  const target = [lmsPosts.assignmentId, lmsPosts.enrolmentId];
  await db().insert(lmsPosts).values(row).onConflictDoUpdate({ target, set: row });
}

/** Before sending: if the reply is lost, a later post must still know the grade for ours. */
export const noteSending = (row: PostRow, grade: LmsGrade): Promise<void> =>
  save({ ...row, unconfirmed: [...new Set([...row.unconfirmed, grade])] });

export const notePosted = (row: PostRow, posted: PostedGrade): Promise<void> =>
  save({ ...row, posted, unconfirmed: [] });

export async function forgetPost({ assignmentId, enrolmentId }: PostRow): Promise<void> {
  const isIt = and(eq(lmsPosts.assignmentId, assignmentId), eq(lmsPosts.enrolmentId, enrolmentId));
  await db().delete(lmsPosts).where(isIt);
  await forgetPosted(assignmentId, enrolmentId);
}

export const wasSent = ({ posted, unconfirmed }: PostRow, grade: LmsGrade): boolean =>
  posted?.grade === grade || unconfirmed.includes(grade);
