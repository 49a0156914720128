import type { ScoreState } from "./types";

/** What a score's state is called, to markers and students alike. */
export const OUTCOMES: Record<ScoreState, string> = {
  passed: "Tests passed",
  partial: "Partly right",
  failed: "Tests failed",
  unanswered: "Not answered",
  needs_marking: "Not marked yet",
  timed_out: "Timed out",
  out_of_memory: "Out of memory",
  crashed: "Crashed",
  not_run: "Not run",
};

export const QUIZ_OUTCOMES = { passed: "Right", failed: "Wrong" };
