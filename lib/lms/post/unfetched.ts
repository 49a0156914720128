import type { LmsSubmission } from "@/lib/integrations/lms/types";
import type { Counterpart } from "../counterpart";
import { filesOf, fingerprintOf } from "../fetch/download";
import { type KnownAttempt, loadFetched, loadKnownAttempts } from "../fetch/fetched";

const MINUTE = 60_000;

/** The latest that this attempt can have been handed in. A worksheet's times have no seconds. */
function latestTimeOf({ origin, submittedAt, createdAt }: KnownAttempt): number {
  const time = (submittedAt ?? createdAt).getTime();
  return origin === "moodle" && time % MINUTE === 0 ? time + MINUTE - 1 : time;
}

export type WorkThere = {
  submission?: LmsSubmission;
  /** Neither it nor anything later is here. */
  isUnfetched?: boolean;
  /** There is none, although their latest work here was fetched. */
  isGone?: boolean;
};

async function look(assignmentId: string, lms: Counterpart) {
  // Through any link: work from an earlier one must not pass for what this one has.
  const fetched = await loadFetched(assignmentId);
  const histories = await loadKnownAttempts(assignmentId);
  const listing = await lms.open.listSubmissions();
  const byUser = new Map(listing.flatMap((each) => each.userIds.map((id) => [id, each] as const)));
  return (enrolmentId: string): WorkThere => {
    const submission = byUser.get(lms.userIds.get(enrolmentId) ?? "");
    const known = fetched.get(enrolmentId);
    const history = histories.get(enrolmentId) ?? [];
    if (!submission) {
      const origin = history.findLast(({ withdrawnAt }) => !withdrawnAt)?.origin;
      return { isGone: known !== undefined && (origin === "moodle" || origin === "canvas") };
    }
    const time = Date.parse(submission.submittedAt);
    const isCovered = (attempt: KnownAttempt) =>
      // What was fetched has a fingerprint, which tells more than its time.
      !(known && attempt.origin === lms.kind) && latestTimeOf(attempt) >= time;
    const isHere = known?.fingerprint === fingerprintOf(submission) || history.some(isCovered);
    const isEmptyDraft = submission.draft && filesOf(submission).length === 0;
    return { submission, isUnfetched: !isHere && !isEmptyDraft };
  };
}

/** What each student has handed in to the LMS. A long post asks again each minute. */
export function watchWork(assignmentId: string, lms: Counterpart) {
  let last: { at: number; workOf: Awaited<ReturnType<typeof look>> } | undefined;
  return async (enrolmentId: string) => {
    if (!last || Date.now() - last.at > MINUTE) {
      last = { workOf: await look(assignmentId, lms), at: Date.now() };
    }
    return last.workOf(enrolmentId);
  };
}
