import { sql } from "drizzle-orm";

/** A check on the current version that we could not run, and that its student has not followed up. */
export const checkStandsFailed = sql`work_checks.state = 'failed'
  and work_checks.version_id = (
    select id from versions where assignment_id = work_checks.assignment_id
    order by number desc limit 1)
  and not exists (
    select from work_checks later
    where later.enrolment_id = work_checks.enrolment_id and (
      later.state in ('queued', 'running')
      or (later.assignment_id = work_checks.assignment_id
        and later.created_at > work_checks.created_at)))`;
