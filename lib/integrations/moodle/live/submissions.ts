import type { LmsSubmission } from "@/lib/integrations/lms/types";
import { instantOf } from "./assignments";
import type { MoodleClient } from "./client";
import type { Context } from "./context";
import { readRows } from "./lists";
import { type MoodleAssignment, type MoodleStatus, statusReply, submission } from "./replies";

/** Moodle treats all who are in no group, or in two, as one group. */
const DEFAULT_GROUP = { id: "0", name: "Default group" };

export async function listSubmissions(context: Context): Promise<LmsSubmission[]> {
  const { client, assignment } = context;
  const rows = await readRows(client, assignment.id, "submissions", submission);
  const participants = await context.participants();
  const groups = Map.groupBy(participants.values(), ({ group }) => Number(group?.id ?? 0));

  function authorsOf({ userid, groupid }: (typeof rows)[number]) {
    if (!assignment.teamsubmission) return { userIds: userid > 0 ? [String(userid)] : [] };
    // Each member has a row as well, but the files are on the group's.
    const members = userid === 0 ? (groups.get(groupid) ?? []) : [];
    const group = members[0]?.group ?? DEFAULT_GROUP;
    return { userIds: members.map(({ id }) => String(id)), group };
  }

  return rows
    .filter(({ status }) => status === "submitted" || status === "draft")
    .map((row) => ({
      ...authorsOf(row),
      submittedAt: instantOf(row.timemodified),
      draft: row.status === "draft",
      files: row.plugins.files,
    }))
    .filter(({ userIds, draft, files }) => userIds.length > 0 && (!draft || files.length > 0));
}

/** One student's page of the assignment. Without `userid`, the caller's own. */
export const readStatus = (client: MoodleClient, { id }: MoodleAssignment, userid?: number) =>
  client.read("mod_assign_get_submission_status", { assignid: id, userid }, statusReply);

export const workIn = ({ lastattempt }: MoodleStatus, assignment: MoodleAssignment) =>
  assignment.teamsubmission ? lastattempt?.teamsubmission : lastattempt?.submission;

/** Grading can itself reopen an attempt. The grade that stands is then on the one before. */
export function attemptBefore(status: MoodleStatus, assignment: MoodleAssignment) {
  const work = workIn(status, assignment);
  if (work?.status !== "reopened") return undefined;
  return status.previousattempts.find((each) => each.attemptnumber === work.attemptnumber - 1);
}
