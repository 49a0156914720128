import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { lmsJobs } from "@/db/schema";
import { setPublished } from "@/lib/assignments/publish";
import { type Current, refuseBrokenSource } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { isQuiz } from "@/lib/dialects/reading";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { queueRuns } from "@/lib/grading/runs";
import { queueLmsJob } from "@/lib/lms/jobs/queue-job";
import type { LmsRequest } from "@/lib/lms/jobs/requests";
import { placementOf, refuseWithdrawn } from "@/lib/profiles/placement";
import { closeQuizFor, setQuizOpen, showKey } from "@/lib/quizzes/open-quiz";
import { releaseSolutions } from "@/lib/solutions/release-solutions";
import { plural } from "@/lib/text/words";
import type { Outcome } from "./settle";
import type { Step } from "./types";

/** `keys` are the students or the submissions that it is due for. */
type Turn = { tx: Transaction; actor: Actor; current: Current; keys: string[] };

/** Looks that found nothing would bury the course's other jobs. Somebody may be reading a new one. */
const isSpent = sql`${lmsJobs.state} = 'done' and ${lmsJobs.finishedAt} < now() - interval '5 minutes'
  and not jsonb_path_exists(${lmsJobs.report},
    '$.lines[*] ? (@.outcome != "unchanged" && @.outcome != "not_submitted")')`;

async function inLms({ tx, actor, current }: Turn, request: LmsRequest) {
  const { courseId } = current.assignment;
  const jobId = await queueLmsJob(tx, actor, { courseId, request });
  const isOwn = and(eq(lmsJobs.courseId, courseId), eq(lmsJobs.who, actor.name));
  await tx.delete(lmsJobs).where(and(isOwn, eq(lmsJobs.request, request), isSpent));
  return { jobId };
}

/**
 * What uses `tx` commits with the record of it. The rest can be seen to have been done, so a crash
 * in between repeats nothing.
 */
export const TAKE: Record<
  Step,
  (turn: Turn, assignmentId: string) => Promise<Outcome | { jobId: string }>
> = {
  async publish({ actor, current }, assignmentId) {
    if (isQuiz(current.version)) {
      await setQuizOpen(actor, { assignmentId, open: true });
      return { news: "Opened the quiz." };
    }
    await setPublished(actor, { assignmentId, published: true });
    return { news: "Published the assignment." };
  },
  sync: (turn, assignmentId) => inLms(turn, { kind: "sync", assignmentId }),
  async hand_in({ tx, current, keys }) {
    await closeQuizFor(tx, current.assignment, keys);
    return { news: `Handed in any saved answers of ${plural(keys.length, "student")}.` };
  },
  fetch: (turn, assignmentId) => inLms(turn, { kind: "fetch", assignmentId, autograde: false }),
  async autograde({ tx, current, keys }, assignmentId) {
    refuseBrokenSource(current);
    refuseWithdrawn(await placementOf(tx, assignmentId));
    const queued = await queueRuns(tx, current, keys, { inBackground: true });
    return queued > 0 ? { news: `Queued ${plural(queued, "submission")} for autograding.` } : {};
  },
  async feedback({ actor }, assignmentId) {
    const release = { assignmentId, released: true, afterDeadline: true };
    await releaseFeedback(actor, release, { onlyMarked: true });
    return { news: "Released feedback. Each student's waits for their own deadline and marking." };
  },
  async post(turn, assignmentId) {
    const { tx, current, keys: enrolmentIds } = turn;
    // The feedback file that goes with a quiz's grade holds its key.
    await showKey(tx, current.assignment);
    const request = { assignmentId, enrolmentIds, dryRun: false, afterDeadline: true };
    return inLms(turn, { kind: "post", ...request });
  },
  async solutions({ actor }, assignmentId) {
    await releaseSolutions(actor, { assignmentId, released: true });
    return { news: "Released the solutions, to each student from their own deadline." };
  },
};
