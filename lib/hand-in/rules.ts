import type { Assignment } from "@/lib/auth/access";
import { isOutOfTime, type Release, seesFeedback } from "@/lib/feedback/visibility";
import { isAfter, phaseAt } from "@/lib/marks/dates";
import type { Terms } from "@/lib/marks/terms";

// Each of these gives the reason in a student's words, or null where there is none.

export type Offer = Release & Pick<Assignment, "publishedAt" | "takesHandIns" | "counting">;

export type Situation = {
  terms: Terms;
  /** They, or one of their team, can read feedback on their work. */
  hasFeedback: boolean;
  /** They, or one of their team, have downloaded the solutions. */
  tookSolutions: boolean;
  /** When each stretch of time that staff granted them or their team ends. */
  grantedUntil: string[];
};

export function whyNotOpen(offer: Offer, terms: Terms, now: Date): string | null {
  if (!offer.publishedAt) return "This assignment is not published.";
  if (terms.dropped) return "You are no longer enrolled in this course.";
  const isEarly = phaseAt(terms.dates, now.toISOString()) === "not_open";
  return isEarly ? "This assignment is not open yet." : null;
}

const isSpoiled = (offer: Offer, { terms, tookSolutions }: Situation, now: Date) =>
  tookSolutions && isOutOfTime(offer, terms.dates, now);

function hasSeenFeedback(offer: Offer, { terms, hasFeedback, grantedUntil }: Situation, now: Date) {
  const hasMoreTime = grantedUntil.some((end) => !isAfter(now.toISOString(), end));
  return hasFeedback && !hasMoreTime && seesFeedback(offer, terms.dates, now);
}

export function whyNoHandIn(offer: Offer, situation: Situation, now: Date): string | null {
  const { terms } = situation;
  const notOpen = whyNotOpen(offer, terms, now);
  if (notOpen) return notOpen;
  if (!offer.takesHandIns) return "Hand this in where your instructor says, such as your LMS.";
  if (phaseAt(terms.dates, now.toISOString()) === "closed") {
    return "The cut-off has passed, so no more work is taken. Ask your instructor if you need more time.";
  }
  if (isSpoiled(offer, situation, now)) {
    return "You or a teammate downloaded the solutions, so you can hand in only if your instructor extends your due time.";
  }
  return hasSeenFeedback(offer, situation, now)
    ? "Feedback on your work is out, so you can hand in again only if your instructor gives you more time."
    : null;
}

export function whyNoChoice(offer: Offer, situation: Situation, now: Date): string | null {
  const { terms } = situation;
  const notOpen = whyNotOpen(offer, terms, now);
  if (notOpen) return notOpen;
  if (offer.counting !== "chosen") return "In this assignment, you do not choose what counts.";
  const until = terms.dates.cutoffAt ?? terms.dates.dueAt;
  if (until && isAfter(now.toISOString(), until)) return "The time for choosing has passed.";
  if (isSpoiled(offer, situation, now)) return "You or a teammate downloaded the solutions.";
  return hasSeenFeedback(offer, situation, now) ? "Feedback on your work is out." : null;
}
