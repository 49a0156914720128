import type { HeldGrade, OutgoingGrade } from "@/lib/integrations/lms/types";
import type { Counterpart } from "../counterpart";
import { type PostRow, sentSoFar } from "./posts";
import type { LmsGrade } from "./types";

// Whether what the LMS holds is ours to replace.

export const NO_COMMENT = { text: "", html: "" };

export const gradeIn = ({ excused, grade }: HeldGrade): LmsGrade => (excused ? "excused" : grade);

/** A blank where we posted was cleared by somebody, unless it belongs to a new attempt. */
export function isGradeOurs(held: HeldGrade, row: PostRow, submissionId: string | null): boolean {
  const there = gradeIn(held);
  if (there === null && row.posted?.submissionId !== submissionId) return true;
  return sentSoFar(row).some(({ grade }) => grade === there);
}

/** Ours, or blank. An LMS rewrites a comment's markup, so only its own client can compare them. */
export async function isCommentOurs(lms: Counterpart, row: PostRow, outgoing: OutgoingGrade) {
  // Canvas has a thread of comments, in which ours takes the place of nobody else's.
  if (lms.kind === "canvas") return true;
  const { userId, grade } = outgoing;
  const sent = sentSoFar(row).flatMap(({ comment }) => (comment?.text ? comment : []));
  for (const comment of [...sent, NO_COMMENT]) {
    const { differs } = await lms.open.checkGrade({ userId, grade, comment });
    if (!differs.includes("comment")) return true;
  }
  return false;
}
