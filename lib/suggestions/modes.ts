import type { ScoreState } from "@/lib/dialects/types";

/** jupygrader's names. */
export const MODES = ["manual_only", "review_failed", "manual_and_failed", "full"] as const;

export type Mode = (typeof MODES)[number];

export const MODE_NAMES: Record<Mode, string> = {
  manual_only: "Questions marked by hand",
  review_failed: "Failed tests",
  manual_and_failed: "Questions marked by hand, and failed tests",
  full: "Every question, without running anything",
};

const QUIZ_MODE_NAMES: Partial<Record<Mode, string>> = {
  review_failed: "Wrong choices",
  manual_and_failed: "Questions marked by hand, and wrong choices",
  full: "Every question",
};

export const modeName = (mode: Mode, isQuiz = false): string =>
  (isQuiz && QUIZ_MODE_NAMES[mode]) || MODE_NAMES[mode];

export const MAX_PROMPT_LENGTH = 4000;

export const usesRun = (mode: Mode): boolean => mode !== "full";

type Answered = { kind: "auto" | "manual"; state: ScoreState | null };

/** `state` is null until there is a run. */
export function isInMode(mode: Mode, { kind, state }: Answered): boolean {
  if (mode === "full") return true;
  if (kind === "manual") return mode !== "review_failed";
  return mode !== "manual_only" && state !== null && state !== "passed";
}
