import type { Given } from "@/lib/marks/judgement";

/** What a model suggests for one answer. */
export type Advice = {
  model: string;
  /** What accepting it gives: typed points, or rubric items. */
  mark: Given;
  /** What that comes to. */
  points: number;
  /** Plain text, for staff: it may quote hidden tests or the mark scheme. */
  reason: string;
  /** What the model was not shown, such as "2 figures". */
  omitted: string[];
};

/** What a suggestion was made from. It is stale once that has changed. */
export type Grounds = {
  /** A digest of the version, the maximum and the rubric. */
  scheme: string;
  /** Absent where the mode takes nothing from a run. */
  run?: { id: string | null; outcome: string };
};

export type AnswerKey = { submissionId: string; questionId: string };

export const keyOf = ({ submissionId, questionId }: AnswerKey): string =>
  `${submissionId} ${questionId}`;
