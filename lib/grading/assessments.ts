import { and, desc, eq, ne, type SQLWrapper } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { isAmong } from "@/db/rows";
import { marks, runs } from "@/db/schema";
import { loadVeilOf } from "@/lib/anonymity/load-veil";
import { type Current, isAllOrNothing } from "@/lib/assignments/versions";
import type { Score } from "@/lib/dialects/types";
import { deriveResult, type Result } from "@/lib/marks/result";
import { rubricOf } from "@/lib/marks/rubric";
import type { Run } from "./runs";

export type Mark = typeof marks.$inferSelect;

/** All that is known about how one submission did. */
export type Assessment = {
  result: Result;
  /** The newest finished run, if it used the current version and scoring setting. */
  run?: Run;
  scores: Map<string, Score>;
  marks: Map<string, Mark>;
  /** Why the newest run failed, which is never the student's doing. */
  failure: { fault: "assignment" | "system"; message: string } | null;
};

/** What the choice of the best attempt goes by. */
export const testedIn = ({ result, run }: { result: Result; run?: FinishedRun }) => ({
  ...result,
  unreadable: run?.unreadable,
});

/** All that an assessment takes from the assignment and its version. */
export const schemeOf = (current: Current) => ({
  versionId: current.version.id,
  allOrNothing: isAllOrNothing(current),
  questions: current.version.questions.map(({ id, kind, max }) => ({
    id,
    kind,
    max,
    rubric: rubricOf(current.assignment.rubrics, id),
  })),
});

export type Scheme = ReturnType<typeof schemeOf>;
export type NewestRun = Pick<Run, "versionId" | "state" | "fault" | "failure">;
export type FinishedRun = Pick<Run, "versionId" | "allOrNothing" | "scores" | "unreadable">;

export type GivenMark = Pick<Mark, "questionId" | "points" | "ticks">;

const follows = (scheme: Scheme, run: Pick<Run, "versionId" | "allOrNothing"> | undefined) =>
  run?.versionId === scheme.versionId && run.allOrNothing === scheme.allOrNothing;

export function assess<R extends FinishedRun, M extends GivenMark>(
  scheme: Scheme,
  newest: NewestRun | undefined,
  finished: R | undefined,
  given: M[],
) {
  const { versionId, questions } = scheme;
  const isCurrent = follows(scheme, finished);
  const run = isCurrent ? finished : undefined;
  const scores = new Map(Object.entries(run?.scores ?? {}));
  const marked = new Map(given.map((mark) => [mark.questionId, mark]));
  // A failure under an earlier version says nothing about this one.
  const telling = newest?.versionId === versionId ? newest : undefined;
  const result = deriveResult({
    questions,
    runState: telling?.state,
    finishedRun: finished && { current: isCurrent, unreadable: Boolean(run?.unreadable), scores },
    marks: marked,
  });
  const failure = telling?.fault ? { fault: telling.fault, message: telling.failure ?? "" } : null;
  return { result, run, scores, marks: marked, failure };
}

/** Loads runs and marks for some submissions of one assignment, and gives a lookup by id. */
export async function loadAssessments(
  current: Current,
  submissionIds: string[],
  from: Queryable = db(),
): Promise<(submissionId: string) => Assessment> {
  const newestWhere = async (condition: SQLWrapper) => {
    const found = await from
      .selectDistinctOn([runs.submissionId])
      .from(runs)
      .where(and(isAmong(runs.submissionId, submissionIds), condition))
      .orderBy(runs.submissionId, desc(runs.sequence));
    return new Map(found.map((run) => [run.submissionId, run]));
  };
  // In this order, a run that ends in between shows as still running rather than as never run.
  const newest = await newestWhere(ne(runs.state, "cancelled"));
  const [finished, given] = await Promise.all([
    newestWhere(eq(runs.state, "finished")),
    from.select().from(marks).where(isAmong(marks.submissionId, submissionIds)),
  ]);
  const marksOf = Map.groupBy(given, (mark) => mark.submissionId);
  const scheme = schemeOf(current);
  return (id) => assess(scheme, newest.get(id), finished.get(id), marksOf.get(id) ?? []);
}

/** One question's automatic marks that count, by submission. */
export async function loadAutoPoints(
  from: Queryable,
  current: Current,
  questionId: string,
  submissionIds: string[],
): Promise<Map<string, number | null>> {
  const { submissionId, versionId, allOrNothing, scores } = runs;
  const finished = await from
    .selectDistinctOn([submissionId], { submissionId, versionId, allOrNothing, scores })
    .from(runs)
    .where(and(isAmong(submissionId, submissionIds), eq(runs.state, "finished")))
    .orderBy(submissionId, desc(runs.sequence));
  const scheme = schemeOf(current);
  return new Map(
    finished
      .filter((run) => follows(scheme, run))
      .map((run) => [run.submissionId, run.scores?.[questionId]?.points ?? null]),
  );
}

/** One submission's, for a marker to read: its messages name no author of anonymous work. */
export async function loadAssessment(current: Current, submissionId: string): Promise<Assessment> {
  const assessment = (await loadAssessments(current, [submissionId]))(submissionId);
  if (!current.assignment.anonymous) return assessment;
  const veil = await loadVeilOf(current, submissionId);
  const scores = new Map([...assessment.scores].map(([id, score]) => [id, veil.score(score)]));
  return { ...assessment, scores, failure: veil.failure(assessment.failure) };
}
