import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { loadSource } from "@/lib/assignments/load-source";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { openRoster } from "@/lib/courses/roster";
import { asStoredFile, findUploads, uploadIdsSchema } from "@/lib/courses/uploads";
import { UserError } from "@/lib/errors";
import { queueRuns } from "@/lib/grading/runs";
import { PRIORITY } from "@/lib/jobs/queue";
import { checkReadable } from "./check-readable";
import { recordAttempts } from "./record-attempts";

export const addSubmissionInput = z.object({
  assignmentId: z.uuid(),
  enrolmentId: z.uuid(),
  uploadIds: uploadIdsSchema,
});

/** Hands in files for one student, as when they were sent by email, and grades them. */
export async function addSubmission(actor: Actor, input: z.output<typeof addSubmissionInput>) {
  const { assignment, course } = await requireAssignment(actor, input.assignmentId, "instructor");
  const current = await withCurrentVersion(db(), assignment);
  const files = (await findUploads(course.id, input.uploadIds)).map(asStoredFile);
  const fault = await checkReadable(await loadSource(current.version), files);
  if (fault) throw new UserError(fault);
  return db().transaction(async (tx) => {
    const roster = await openRoster(tx, course.id);
    if (!roster.get(input.enrolmentId)) throw notFound("student");
    const work = { enrolmentIds: [input.enrolmentId], files };
    const { outcome, submissionId, marks } = only(
      await recordAttempts(tx, assignment.id, [work], "staff", actor),
    );
    if (submissionId) await queueRuns(tx, current, [submissionId], { priority: PRIORITY.single });
    return { outcome, marks };
  });
}
