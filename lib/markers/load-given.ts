import { sql } from "drizzle-orm";
import { db } from "@/db/client";

type Group = {
  userId: string | null;
  name: string;
  questionId: string;
  flagged: boolean;
  submissionIds: string;
};

/** Who gave each of an assignment's marks and whether it is flagged. A row each would be far slower. */
export async function loadGiven(assignmentId: string) {
  const groups = await db().execute<Group>(sql`
    select marker_id as "userId", coalesce(users.name, marker_name) as name,
      question_id as "questionId", flag is not null as flagged,
      string_agg(submission_id::text, ',') as "submissionIds"
    from marks
    join submissions on submissions.id = submission_id
    left join users on users.id = marker_id
    where assignment_id = ${assignmentId}
    group by 1, 2, 3, 4`);
  const byQuestion = new Map<string, Map<string, Group>>();
  for (const group of groups) {
    const bySubmission = byQuestion.get(group.questionId) ?? new Map<string, Group>();
    for (const id of group.submissionIds.split(",")) bySubmission.set(id, group);
    byQuestion.set(group.questionId, bySubmission);
  }
  return (submissionId: string, questionId: string) =>
    byQuestion.get(questionId)?.get(submissionId);
}
