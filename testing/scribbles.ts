import { type SQL, sql } from "drizzle-orm";
import * as fc from "fast-check";
import { rateOf } from "./terms";

const POINTS = fc.constantFrom(null, 0, 0.1, 0.2, 1, 2.5, 1 / 3, 4);
const QUESTION = fc.constantFrom("test", "why");
const STATE = fc.constantFrom("queued", "running", "finished", "failed", "cancelled");

/** One of the rows that `query` finds, if it finds any. */
const oneOf = (query: SQL, choice: number) =>
  sql`(with found as (${query}) select id from found order by id
       offset ${choice} % greatest((select count(*) from found), 1) limit 1)`;

const submissionOf = (assignmentId: string, choice: number) =>
  oneOf(sql`select id from submissions where assignment_id = ${assignmentId}`, choice);
const versionOf = (assignmentId: string, choice: number) =>
  oneOf(sql`select id from versions where assignment_id = ${assignmentId}`, choice);
const personOf = (assignmentId: string, choice: number) =>
  oneOf(
    sql`select e.id from enrolments e join assignments a using (course_id) where a.id = ${assignmentId}`,
    choice,
  );

/** Half a day more, so that no deadline passes between two reads. */
const daysAgo = (days: number) => sql`now() - interval '12 hours' - make_interval(days => ${days})`;

const scribble = fc.record({
  a: fc.nat(11),
  b: fc.nat(11),
  flag: fc.boolean(),
  points: POINTS,
  question: QUESTION,
  state: STATE,
});

type Dice = typeof scribble extends fc.Arbitrary<infer T> ? T : never;

const scoresOf = ({ points, flag }: Dice) =>
  sql`${JSON.stringify({ test: { points, state: flag ? "passed" : "timed_out" } })}::text::jsonb`;

const WRITES: Record<string, (id: string, dice: Dice) => SQL> = {
  mark: (id, { a, question, points }) => sql`
    insert into marks values (${submissionOf(id, a)}, ${question}, ${points}, '', 1, 'Orla')
    on conflict (submission_id, question_id) do update set points = excluded.points`,
  deleteMarks: (id, { a }) => sql`delete from marks where submission_id = ${submissionOf(id, a)}`,
  run: (id, dice) => sql`
    insert into runs (submission_id, version_id, state, limits, all_or_nothing, scores, repairs)
    values (${submissionOf(id, dice.a)}, ${versionOf(id, dice.b)}, 'finished', '{}', false,
            ${scoresOf(dice)}, ${dice.flag ? '[{"message": "Renamed"}]' : null}::text::jsonb)`,
  changeRun: (id, { a, state, flag }) => sql`
    update runs set state = ${state}, fault = ${state === "failed" ? "system" : null},
                    unreadable = ${flag ? "Not a notebook" : null}
    where sequence = (select min(sequence) from runs where submission_id = ${submissionOf(id, a)})`,
  rescore: (id, dice) =>
    sql`update runs set scores = ${scoresOf(dice)} where submission_id = ${submissionOf(id, dice.a)}`,
  deleteRuns: (id, { a }) => sql`delete from runs where submission_id = ${submissionOf(id, a)}`,
  attempt: (id, { a, b, flag }) => sql`
    insert into attempts (assignment_id, enrolment_id, number, submission_id, origin, draft, submitted_at)
    values (${id}, ${personOf(id, a)}, (select max(number) + 1 from attempts),
            ${submissionOf(id, b)}, 'staff', ${flag}, now())`,
  withdraw: (id, { a, flag }) => sql`
    update attempts set withdrawn_at = ${flag ? sql`now()` : null}
    where assignment_id = ${id} and submission_id = ${submissionOf(id, a)}`,
  team: (id, { a, b }) =>
    sql`update submissions set team = ${`Team ${b}`} where id = ${submissionOf(id, a)}`,
  rename: (id, { a, b, flag }) => sql`
    update enrolments set name = ${`Student ${b}`}, email = null, username = ${flag ? sql`id` : null}
    where id = ${personOf(id, a)}`,
  participant: (id, { a, b }) => sql`
    insert into participants values (${id}, ${b}, ${personOf(id, a)}) on conflict do nothing`,
  setting: (id, { flag, a, b }) => sql`
    update assignments set all_or_nothing = ${a < 3}, due_at = ${flag ? daysAgo(b) : null}
    where id = ${id}`,
  policy: (id, { a, b, flag }) => sql`
    update assignments set counting = ${["latest", "best", "chosen"][a % 3]}, missing_is_zero = ${flag},
      penalty = ${JSON.stringify(rateOf({ percent: b }))}::text::jsonb, due_at = ${daysAgo(b)}
    where id = ${id}`,
  terms: (id, { a, b, flag, points }) => sql`
    insert into student_terms (assignment_id, enrolment_id) values (${id}, ${personOf(id, a)})
    on conflict (assignment_id, enrolment_id) do update set excused = ${b < 3}, waived = ${flag},
      adjustment = ${points ?? 0}, extended_due_at = ${daysAgo(b - 2)}, team = ${flag ? "Owls" : null},
      chosen_submission_id = ${submissionOf(id, b)}`,
  section: (id, { a, b }) => sql`
    with moved as (update enrolments set section = 'B' where id = ${personOf(id, a)})
    insert into section_dates values (${id}, 'B', jsonb_build_object('cutoffAt', ${daysAgo(b)}))
    on conflict (assignment_id, section) do update set dates = excluded.dates`,
  maximum: (id, { a }) => sql`
    update versions set questions = jsonb_set(questions, '{0,max}', ${`${a}`}::text::jsonb)
    where assignment_id = ${id}`,
  version: (id) => sql`
    insert into versions (assignment_id, number, origin, digest, files, questions, problems, all_or_nothing)
    select assignment_id, number + 1, origin, digest, files, questions, problems, all_or_nothing
    from versions where assignment_id = ${id} and number = 1 on conflict do nothing`,
};

/**
 * Any write to something that a result depends on, for an assignment with the questions `test` and
 * `why`. They are plain SQL, so that nothing in the app can have been told of them.
 */
export const anyScribble = fc
  .tuple(fc.constantFrom(...Object.entries(WRITES)), scribble)
  .map(([[name, write], dice]) => ({ name, dice, sqlFor: (id: string) => write(id, dice) }));
