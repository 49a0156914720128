import type { News } from "@/lib/activity/news";
import type { Summary } from "@/lib/hand-in/own-standing";
import { type DatesReason, phaseAt } from "@/lib/marks/dates";
import type { Lateness, PenaltyRule } from "@/lib/marks/penalty";
import { formatDuration, formatInstant } from "@/lib/text/time";

const REASONS: Record<Exclude<DatesReason, "class">, string> = {
  section: "Your section has its own dates.",
  lms: "You have your own dates in the LMS.",
  late_enrolment: "You have more time, as you enrolled late.",
  extension: "You have an extension.",
  team: "Your team shares the latest dates of its members.",
};

const DATE_NAMES = { opensAt: "opening time", dueAt: "due time", cutoffAt: "cut-off" };

export const zoneName = (timeZone: string): string => timeZone.replaceAll("_", " ");

/** Why a student's deadline is not the class's, and what that is. */
export function whyOwnDates({ dates, classDates }: Summary, timeZone: string): string | null {
  const which = (["dueAt", "cutoffAt"] as const).find((key) => dates[key] !== classDates[key]);
  if (dates.reason === "class" || !which) return null;
  const theirs = classDates[which];
  const usual = theirs
    ? `The class's ${DATE_NAMES[which]} is ${formatInstant(theirs, timeZone)}.`
    : `The class has no ${DATE_NAMES[which]}.`;
  return `${REASONS[dates.reason]} ${usual}`;
}

const between = (from: string, to: string) =>
  formatDuration((Date.parse(to) - Date.parse(from)) / 1000);

/** Until the next thing that matters, while there is any. */
export function timeLeft({ dates, state }: Summary, now: string): string | null {
  if (state === "excused" || state === "feedback_ready" || state === "closed") return null;
  const { opensAt, dueAt, cutoffAt } = dates;
  const phase = phaseAt(dates, now);
  if (phase === "not_open" && opensAt) return `opens in ${between(now, opensAt)}`;
  const end = dueAt ?? cutoffAt;
  if (phase === "open" && end) return `${between(now, end)} left`;
  return phase === "overdue" && cutoffAt ? `closes in ${between(now, cutoffAt)}` : null;
}

export function costOf(late: Lateness, rule: PenaltyRule | null): string {
  if (late.waived) return "Your instructor has waived any penalty.";
  if (late.percent >= 100) return "It earns no marks.";
  if (!rule) return "No penalty is set.";
  if (rule.kind === "rate" && late.periods > 0) {
    return `Being late costs ${late.percent}% of ${rule.of === "mark" ? "your mark" : "the maximum mark"}.`;
  }
  return "It is within the grace period, which costs nothing.";
}

export function describeNews(news: News, timeZone: string): string {
  if (news.kind === "release") return "The files have changed since you downloaded them.";
  if (news.kind !== "date") {
    return news.kind === "feedback" ? "Your feedback is out." : "Your feedback has been updated.";
  }
  const name = DATE_NAMES[news.which];
  const [from, to] = [news.from, news.to].map((time) => time && formatInstant(time, timeZone));
  if (!to) return `You no longer have ${news.which === "opensAt" ? "an" : "a"} ${name}.`;
  return from ? `Your ${name} has moved from ${from} to ${to}.` : `Your ${name} is now ${to}.`;
}
