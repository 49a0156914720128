import type { Current } from "@/lib/assignments/versions";
import { loadPeople, loadStandings } from "@/lib/grading/standings";
import { addressOf } from "../counterpart";
import { findLinked } from "../linked";
import { whyNoGrade } from "./outgoing";
import { loadPosts } from "./posts";
import { loadMarkDigests, stamper } from "./stamps";

export type PostState = {
  enrolmentId: string;
  /** `changed`: the grade or its feedback is no longer what was posted and read back. */
  state: "unposted" | "changed" | "posted";
  /** The same for as long as what would be sent is, so that a refused grade need not go again. */
  stamp: string;
};

/** For each student who has a grade to post, without asking the LMS. Nobody, without a link. */
export async function loadPostStates(current: Current): Promise<PostState[]> {
  const { id, courseId } = current.assignment;
  const [link] = await findLinked([id]);
  if (!link) return [];
  const { rows } = await loadStandings(current, await loadPeople(courseId));
  const graded = rows.filter(
    ({ grade, terms, work }) => !whyNoGrade(grade, terms, work?.summary.status),
  );
  if (graded.length === 0) return [];
  const posts = await loadPosts(id, addressOf(link.url, link.lmsAssignmentId));
  const stamp = stamper(current, await loadMarkDigests(id));
  return graded.map(({ student, grade, terms, work }) => {
    const { gradeStamp, feedbackStamp } = stamp(grade, terms, work?.attempt.submissionId ?? null);
    const { posted, unconfirmed } = posts.get(student.id) ?? {};
    const isSame =
      posted?.gradeStamp === gradeStamp &&
      (posted.feedbackStamp ?? feedbackStamp) === feedbackStamp &&
      unconfirmed?.length === 0;
    const state = isSame ? "posted" : posted ? "changed" : "unposted";
    return { enrolmentId: student.id, state, stamp: gradeStamp + feedbackStamp };
  });
}
