import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import type { Current } from "@/lib/assignments/versions";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { describeGrade } from "@/lib/marks/describe-grade";
import type { Grade } from "@/lib/marks/grade";
import type { Terms } from "@/lib/marks/terms";

// A stamp changes when what would be sent does, and costs no request and no rendering.

const digest = (parts: unknown): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 22);

/** A digest of what markers wrote and ticked, by submission. */
export async function loadMarkDigests(assignmentId: string, enrolmentId?: string) {
  const own = enrolmentId ? sql`and enrolment_id = ${enrolmentId}` : sql``;
  const rows = await db().execute<{ id: string; digest: string }>(sql`
    select submission_id as id,
      md5(string_agg((question_id, points, ticks, comment, notes)::text, '' order by question_id))
        as digest
    from marks
    where submission_id in (
        select submission_id from attempts where assignment_id = ${assignmentId} ${own})
      and (points is not null or ticks is not null or comment <> '' or notes <> '[]')
    group by submission_id`);
  return new Map(rows.map((row) => [row.id, row.digest]));
}

export function stamper({ assignment, version }: Current, markDigests: Map<string, string>) {
  const max = sumOfMax(version.questions);
  const shared = digest([version.id, assignment.rubrics, assignment.revealSecrets]);
  return (grade: Grade, terms: Terms, submissionId: string | null) => ({
    submissionId,
    gradeStamp: digest([grade.state, grade.total, max, submissionId]),
    feedbackStamp: digest([
      describeGrade(grade, terms, assignment.penalty),
      submissionId && grade.state === "handed_in" && [shared, markDigests.get(submissionId)],
    ]),
  });
}

export type Stamps = ReturnType<ReturnType<typeof stamper>>;
