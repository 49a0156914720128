import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { remembered } from "@/db/remember";
import type { Assignment } from "@/lib/auth/access";
import { aliasesOf, type HandedIn } from "./aliases";

const loadArrivals = (assignmentId: string) =>
  db().execute<HandedIn>(sql`
    select submissions.id, json_agg(distinct enrolment_id) as authors,
      count(*) filter (where number = counted)::int as "countsFor"
    from (
      select submission_id, enrolment_id, number,
        max(number) filter (where withdrawn_at is null) over (partition by enrolment_id) as counted
      from attempts where assignment_id = ${assignmentId}
    ) as attempts
    join submissions on submissions.id = submission_id
    group by submissions.id
    order by received_at, submissions.id`);

const withAliases = remembered<Map<string, string>>("aliases", ({ size }) => size);

/** By submission, replaced attempts too, in the shuffled order. Callers share it. */
export const loadAliases = ({ id, shuffleKey }: Assignment): Promise<ReadonlyMap<string, string>> =>
  withAliases(id, async (earlier) =>
    earlier && !earlier.changed.has(id)
      ? earlier.value
      : aliasesOf(shuffleKey, [...(await loadArrivals(id))]),
  );

export async function loadAlias(assignment: Assignment, submissionId: string): Promise<string> {
  const alias = (await loadAliases(assignment)).get(submissionId);
  if (!alias) throw new Error(`Submission ${submissionId} is nobody's attempt.`);
  return alias;
}
