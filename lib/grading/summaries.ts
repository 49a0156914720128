import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import type { ScoreState } from "@/lib/dialects/types";
import type { QuestionResult } from "@/lib/marks/result";
import { environmentKey } from "@/lib/profiles/environment";
import {
  assess,
  type FinishedRun,
  type GivenMark,
  type NewestRun,
  type Scheme,
} from "./assessments";
import type { Run } from "./runs";

type Facts = {
  id: string;
  newest: NewestRun | null;
  finished: (FinishedRun & Pick<Run, "repairs" | "environment">) | null;
  given: GivenMark[] | null;
};

/** A class has few different results for a question, so each is held once. */
export type Cells = Map<string, QuestionResult & { state: ScoreState | null }>;

/** What a table shows of an assessment. Requests share these, and must not change them. */
export type Summary = ReturnType<typeof summarise>;

/** What `loadAssessments` reads, but only the part that a summary needs, which is much quicker. */
const loadFacts = (submissionIds: string[]) =>
  db().execute<Facts>(sql`
    select id,
      (select json_build_object(
         'versionId', version_id, 'state', state, 'fault', fault, 'failure', failure)
       from runs where submission_id = submissions.id and state <> 'cancelled'
       order by sequence desc limit 1) as newest,
      (select json_build_object(
         'versionId', version_id, 'allOrNothing', all_or_nothing, 'scores', scores,
         'unreadable', unreadable, 'repairs', repairs, 'environment', environment)
       from runs where submission_id = submissions.id and state = 'finished'
       order by sequence desc limit 1) as finished,
      (select json_agg(json_build_object('questionId', question_id, 'points', points, 'ticks', ticks))
       from marks where submission_id = submissions.id and (points is not null or ticks is not null)
      ) as given
    from submissions where ${isAmong(sql`id`, submissionIds)}`);

function summarise(scheme: Scheme, { newest, finished, given }: Facts, cells: Cells) {
  const assessment = assess(scheme, newest ?? undefined, finished ?? undefined, given ?? []);
  const { result, run, scores, failure } = assessment;
  const { status, auto, manual, total, max } = result;
  const questions = result.questions.map((question, index) => {
    const state = scores.get(question.id)?.state ?? null;
    const key = `${index} ${question.auto} ${question.manual} ${question.points} ${state}`;
    const known = cells.get(key);
    if (known) return known;
    const cell = { ...question, state };
    cells.set(key, cell);
    return cell;
  });
  const repairs = run?.repairs ?? [];
  const unreadable = run?.unreadable ?? null;
  const madeIn = run && environmentKey(run.environment);
  return { status, auto, manual, total, max, questions, failure, repairs, unreadable, madeIn };
}

/** By submission. `cells` must have been used with no other scheme. */
export async function loadSummaries(scheme: Scheme, submissionIds: string[], cells: Cells) {
  const found = submissionIds.length > 0 ? await loadFacts(submissionIds) : [];
  return new Map(found.map((facts) => [facts.id, summarise(scheme, facts, cells)]));
}
