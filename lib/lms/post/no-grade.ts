import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { studentTerms } from "@/db/schema";
import type { Grade } from "@/lib/marks/grade";
import type { Status } from "@/lib/marks/result";
import { isBusy, STATUS_NAMES } from "@/lib/marks/statuses";
import type { Terms } from "@/lib/marks/terms";
import type { PostRow } from "./posts";

/** Those whose excusal is the LMS's own. Sent back, it could outlast its lifting there. */
export async function loadExcusedThere(assignmentId: string): Promise<Set<string>> {
  const { enrolmentId, lmsExcused, excused } = studentTerms;
  const rows = await db()
    .select({ enrolmentId })
    .from(studentTerms)
    .where(
      and(eq(studentTerms.assignmentId, assignmentId), eq(lmsExcused, true), eq(excused, false)),
    );
  return new Set(rows.map((row) => row.enrolmentId));
}

type Standing = { grade: Grade; terms: Terms; status?: Status; isExcusedThere: boolean };

/** Why this student has no grade to post, if they have none. */
export function whyNoGrade({ grade, terms, status, isExcusedThere }: Standing) {
  if (terms.dropped) return "Has left the course.";
  if (grade.state === "excused") return isExcusedThere ? "Excused in the LMS." : undefined;
  if (grade.total === null || isBusy(status)) return `${STATUS_NAMES[status ?? "missing"]}.`;
  return undefined;
}

/**
 * For a student without a grade: whether what we sent no longer stands, as a zero does not after an
 * extension. A mark for work stands while that is marked again.
 */
export function isToTakeBack({ grade, terms }: Standing, row: PostRow | undefined): boolean {
  if (!row || terms.dropped || grade.state === "excused") return false;
  const { posted, unconfirmed } = row;
  if (grade.state !== "handed_in") {
    return [posted?.grade ?? null, ...unconfirmed].some((sent) => sent !== null);
  }
  return posted?.grade === "excused" || (posted?.grade === 0 && posted.submissionId === null);
}
