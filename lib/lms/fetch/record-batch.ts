import { db } from "@/db/client";
import type { Current } from "@/lib/assignments/versions";
import { openRoster } from "@/lib/courses/roster";
import { queueRuns } from "@/lib/grading/runs";
import type { LmsSubmission } from "@/lib/integrations/lms/types";
import type { StoredFile } from "@/lib/storage/files";
import { recordAttempts, type Work } from "@/lib/submissions/record-attempts";
import type { Counterpart } from "../counterpart";
import { fingerprintOf } from "./download";
import { saveFetched } from "./fetched";

export type Arrived = { submission: LmsSubmission; enrolmentIds: string[]; files: StoredFile[] };

function toWork({ kind }: Counterpart, { submission, enrolmentIds, files }: Arrived): Work {
  const { submittedAt, draft, group } = submission;
  // Moodle's "Default group" is number 0, and a feedback zip cannot address it.
  const moodleGroupId = (kind === "moodle" && Number(group?.id)) || null;
  const team = group && { team: group.name, moodleGroupId };
  return { enrolmentIds, files, submittedAt: new Date(submittedAt), draft, fetched: true, ...team };
}

/** Attempts, their runs and the note that they were fetched stand or fall together. */
export function recordBatch(
  current: Current,
  lms: Counterpart,
  batch: Arrived[],
  autograde: boolean,
) {
  const { id: assignmentId, courseId } = current.assignment;
  return db().transaction(async (tx) => {
    const roster = await openRoster(tx, courseId);
    // Somebody may have been removed from the roster while their files came.
    const present = batch.map((each) => ({
      ...each,
      enrolmentIds: each.enrolmentIds.filter((id) => roster.get(id)),
    }));
    const work = present.map((each) => toWork(lms, each));
    const recorded = await recordAttempts(tx, assignmentId, work, lms.kind);
    await saveFetched(
      tx,
      present.flatMap(({ submission, enrolmentIds, files }) => {
        const row = { assignmentId, address: lms.address, fingerprint: fingerprintOf(submission) };
        return enrolmentIds.map((enrolmentId) => ({ ...row, enrolmentId, files }));
      }),
    );
    const fresh = recorded.flatMap(({ submissionId }) => submissionId ?? []);
    return { recorded, queued: autograde ? await queueRuns(tx, current, fresh) : 0 };
  });
}
