import { sumOfMax, sumPoints } from "./arithmetic";
import { pointsGiven, type Rubric, type Ticks } from "./rubric";

export type RunState = "queued" | "running" | "finished" | "failed" | "cancelled";

export type Status =
  | "submitted"
  | "queued"
  | "running"
  | "failed"
  | "outdated"
  | "unreadable"
  | "needs_marking"
  | "marked";

/** The question id under which the comment on a whole submission is kept. */
export const WHOLE_SUBMISSION = "";

type Question = { id: string; kind: "auto" | "manual"; max: number };

export type ResultFacts = {
  questions: (Question & { rubric?: Rubric })[];
  /** Of the newest run that was not cancelled. */
  runState?: RunState;
  finishedRun?: {
    /** It used the current version and scoring setting. */
    current: boolean;
    unreadable: boolean;
    scores: Map<string, { points: number | null }>;
  };
  marks: Map<string, { points: number | null; ticks?: Ticks | null }>;
};

export type QuestionResult = Question & {
  auto: number | null;
  manual: number | null;
  /** What counts. Null until there is a mark that can be relied on. */
  points: number | null;
};

export type Result = {
  status: Status;
  questions: QuestionResult[];
  /** What the tests gave, before overrides. Null without a current run. */
  auto: number | null;
  /** The sum over hand-marked questions. Null until they all have a mark. */
  manual: number | null;
  total: number | null;
  max: number;
};

function questionResult(
  question: ResultFacts["questions"][number],
  facts: ResultFacts,
): QuestionResult {
  const { id, kind, max } = question;
  const auto = facts.finishedRun?.current
    ? (facts.finishedRun.scores.get(id)?.points ?? null)
    : null;
  const mark = facts.marks.get(id);
  const manual = pointsGiven(mark, question, auto);
  const points = manual ?? auto;
  // A new version may lower a question's maximum below a mark that was already typed.
  const isTooHigh = points !== null && points > max && !(mark?.ticks && manual !== null);
  return { id, kind, max, auto, manual, points: isTooHigh ? null : points };
}

function completeSum(questions: QuestionResult[]): number | null {
  const points = questions.map((question) => question.points).filter((value) => value !== null);
  return points.length === questions.length ? sumPoints(points) : null;
}

function statusOf({ runState, finishedRun }: ResultFacts, complete: boolean): Status {
  if (runState === "queued" || runState === "running" || runState === "failed") return runState;
  if (complete) return "marked";
  if (!finishedRun) return "submitted";
  if (!finishedRun.current) return "outdated";
  return finishedRun.unreadable ? "unreadable" : "needs_marking";
}

/** A submission's marks and status. They are derived on every read, and never stored. */
export function deriveResult(facts: ResultFacts): Result {
  const questions = facts.questions.map((question) => questionResult(question, facts));
  const byHand = questions.filter((question) => question.kind === "manual");
  // With nothing to mark, a total of 0 would reach the gradebook as if it were earned.
  const total = questions.length > 0 ? completeSum(questions) : null;
  return {
    status: statusOf(facts, total !== null),
    questions,
    auto: facts.finishedRun?.current ? sumPoints(questions.map(({ auto }) => auto ?? 0)) : null,
    manual: byHand.length > 0 ? completeSum(byHand) : null,
    total,
    max: sumOfMax(questions),
  };
}
