import type { Phase } from "@/lib/marks/dates";

export type OwnState =
  "not_open" | "open" | "handed_in" | "late" | "missing" | "excused" | "closed" | "feedback_ready";

export type StateFacts = {
  phase: Phase;
  excused: boolean;
  work: "none" | "on_time" | "late";
  seesFeedback: boolean;
  /** Where work is handed in. Null where students have not been offered it here. */
  venue: "here" | "lms" | null;
  /** Work would be taken now. */
  isTaking: boolean;
};

/** Null where nothing true can be said: the work may be in an LMS, and not yet imported. */
export function stateOf(facts: StateFacts): OwnState | null {
  const { phase, work, venue, isTaking } = facts;
  if (facts.excused) return "excused";
  if (work !== "none") {
    if (facts.seesFeedback) return "feedback_ready";
    return work === "late" ? "late" : "handed_in";
  }
  if (!venue) return null;
  if (phase === "not_open") return "not_open";
  if (venue === "lms") return phase === "overdue" ? null : phase;
  if (!isTaking) return "closed";
  return phase === "open" ? "open" : "missing";
}
