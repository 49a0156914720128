import type { Current } from "@/lib/assignments/versions";
import { loadPeople, loadStandings } from "@/lib/grading/standings";
import { addressOf } from "../counterpart";
import { findLinked } from "../linked";
import { isToTakeBack, loadExcusedThere, whyNoGrade } from "./no-grade";
import { loadPosts, type PostRow } from "./posts";
import { loadMarkDigests, type Stamps, stamper } from "./stamps";

/**
 * `changed`: the grade or its feedback is no longer what was posted and read back. `stale`: there is
 * no grade any more, and the LMS still has ours.
 */
export type PostCounts = Record<"unposted" | "changed" | "stale" | "posted", number>;

function stateOf(row: PostRow | undefined, { gradeStamp, feedbackStamp }: Stamps) {
  if (!row?.posted) return "unposted";
  const { posted, unconfirmed } = row;
  const isSame =
    posted.gradeStamp === gradeStamp &&
    (posted.feedbackStamp ?? feedbackStamp) === feedbackStamp &&
    unconfirmed.length === 0;
  if (isSame) return "posted";
  return posted.grade === null ? "unposted" : "changed";
}

/** Without asking the LMS. Nobody is counted without a link. */
export async function countPosts(current: Current): Promise<PostCounts> {
  const { id, courseId } = current.assignment;
  const counts = { unposted: 0, changed: 0, stale: 0, posted: 0 };
  const [link] = await findLinked([id]);
  if (!link) return counts;
  const { rows } = await loadStandings(current, await loadPeople(courseId));
  const posts = await loadPosts(id, addressOf(link.url, link.lmsAssignmentId));
  const excusedThere = await loadExcusedThere(id);
  const stamp = stamper(current, await loadMarkDigests(id));
  for (const { student, grade, terms, work } of rows) {
    const isExcusedThere = excusedThere.has(student.id);
    const standing = { grade, terms, status: work?.summary.status, isExcusedThere };
    const row = posts.get(student.id);
    if (!whyNoGrade(standing)) {
      counts[stateOf(row, stamp(grade, terms, work?.attempt.submissionId ?? null))]++;
    } else if (isToTakeBack(standing, row)) counts.stale++;
  }
  return counts;
}
