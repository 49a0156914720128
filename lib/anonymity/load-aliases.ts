import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { remembered } from "@/db/remember";
import type { Assignment } from "@/lib/auth/access";
import { aliasesOf, type HandedIn } from "./aliases";

/** An alias, and the names of files that it stands in for. */
type Alias = { name: string; files: { path: string }[] };

const loadArrivals = (assignmentId: string) =>
  db().execute<HandedIn & Pick<Alias, "files">>(sql`
    select submissions.id, json_agg(distinct enrolment_id) as authors,
      count(*) filter (where number = counted)::int as "countsFor",
      (select coalesce(json_agg(json_build_object('path', file->'path')), '[]')
       from jsonb_array_elements(files) as file) as files
    from (
      select submission_id, enrolment_id, number,
        max(number) filter (where withdrawn_at is null) over (partition by enrolment_id) as counted
      from attempts where assignment_id = ${assignmentId}
    ) as attempts
    join submissions on submissions.id = submission_id
    group by submissions.id
    order by received_at, submissions.id`);

async function derive({ id, shuffleKey }: Assignment): Promise<Map<string, Alias>> {
  const arrivals = [...(await loadArrivals(id))];
  const filesOf = new Map(arrivals.map(({ id, files }) => [id, files]));
  const named = [...aliasesOf(shuffleKey, arrivals)];
  return new Map(named.map(([id, name]) => [id, { name, files: filesOf.get(id) ?? [] }]));
}

const withAliases = remembered<Map<string, Alias>>("aliases", ({ size }) => size);

/** By submission, replaced attempts too, in the shuffled order. Callers share it. */
export const loadAliases = (assignment: Assignment): Promise<ReadonlyMap<string, Alias>> =>
  withAliases(assignment.id, async (earlier) =>
    earlier && !earlier.changed.has(assignment.id) ? earlier.value : derive(assignment),
  );

export async function loadAlias(assignment: Assignment, submissionId: string): Promise<string> {
  const alias = (await loadAliases(assignment)).get(submissionId)?.name;
  if (!alias) throw new Error(`Submission ${submissionId} is nobody's attempt.`);
  return alias;
}
