import type { DateOverride } from "@/lib/marks/dates";
import type { PenaltyRule } from "@/lib/marks/penalty";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import type { DeadlineRules, Happening, LoggedEnrolment, LoggedTerms } from "./happening";

/** For each field, what to say when it has become `value`. */
type Wording<T> = { [Key in keyof T]-?: (value: T[Key], before?: T[Key]) => string };

type Clock = (instant: string) => string;

const DATES = { opensAt: "opening time", dueAt: "due time", cutoffAt: "cut-off" } as const;

const COUNTING = {
  latest: "The latest attempt counts",
  best: "The best attempt counts",
  chosen: "Students choose the attempt that counts",
};

const EVENTS = {
  published: "Published.",
  unpublished: "Unpublished.",
  quiz_opened: "Quiz opened.",
  quiz_closed: "Quiz closed.",
  feedback_released: "Feedback released.",
  feedback_hidden: "Feedback hidden.",
  solutions_released: "Solutions released.",
  solutions_hidden: "Solutions hidden.",
  solutions_downloaded: "Downloaded the solutions.",
};

export function describePenalty(rule: PenaltyRule | null): string {
  if (!rule) return "no penalty";
  const grace = rule.graceMinutes ? `, after ${plural(rule.graceMinutes, "minute")} of grace` : "";
  if (rule.kind === "zero") return `no marks${grace}`;
  const cap = rule.cap < 100 ? `, up to ${rule.cap}%` : "";
  return `${rule.percent}% of the ${rule.of} for each ${rule.per} begun${cap}${grace}`;
}

function describeOverride(dates: DateOverride, clock: Clock): string {
  const parts = (["opensAt", "dueAt", "cutoffAt"] as const).flatMap((key) => {
    const date = dates[key];
    if (date === undefined) return [];
    return date ? `${DATES[key]} ${clock(date)}` : `no ${DATES[key]}`;
  });
  return parts.join("; ") || "the same as the class's";
}

const moved = (what: string, clock: Clock) => (to: string | null, from?: string | null) => {
  if (!to) return `${what} removed`;
  return from ? `${what} moved from ${clock(from)} to ${clock(to)}` : `${what} set to ${clock(to)}`;
};

const rulesWording = (clock: Clock): Wording<DeadlineRules> => ({
  opensAt: moved("Opening time", clock),
  dueAt: moved("Due time", clock),
  cutoffAt: moved("Cut-off", clock),
  counting: (counting) => COUNTING[counting],
  penalty: (rule) => `Late work: ${describePenalty(rule)}`,
  missingIsZero: (isZero) => `Missing work ${isZero ? "counts as 0" : "is left blank"}`,
  lateEnrolmentDays: (days) =>
    `Whoever enrols late gets ${days === null ? "no extra time" : plural(days, "day")}`,
});

const termsWording = (clock: Clock): Wording<LoggedTerms> => ({
  extendedDueAt: (to) => (to ? `Extension granted until ${clock(to)}` : "Extension removed"),
  extendedCutoffAt: (to) => (to ? `Cut-off extended to ${clock(to)}` : "Extended cut-off removed"),
  lmsDates: (dates) =>
    dates ? `Dates from the LMS: ${describeOverride(dates, clock)}` : "Dates from the LMS removed",
  lmsExcused: (is) => (is ? "Excused in the LMS" : "No longer excused in the LMS"),
  waived: (is) => (is ? "Late penalty waived" : "Late penalty no longer waived"),
  excused: (is) => (is ? "Excused" : "No longer excused"),
  team: (team, before) => (team ? `Joined the team ${team}` : `Left the team ${before}`),
  adjustment: (by) => (by ? `Mark adjusted by ${by > 0 ? "+" : ""}${by}` : "Adjustment removed"),
  adjustmentReason: (why) => why && `Reason for the adjustment: ${why}`,
  chosenSubmissionId: (id) => (id ? "An attempt was chosen to count" : "Choice of attempt cleared"),
});

const enrolmentWording = (clock: Clock): Wording<LoggedEnrolment> => ({
  enrolledAt: moved("Time of enrolment", clock),
  droppedAt: (at) => (at ? "Dropped the course" : "Back in the course"),
});

function sentences<T>(wording: Wording<T>, before: Partial<T>, after: Partial<T>): string {
  return (Object.keys(wording) as (keyof T)[])
    .filter((key) => after[key] !== undefined)
    .map((key) => wording[key](after[key] as T[typeof key], before[key]))
    .filter(Boolean)
    .map((text) => (/[.!?]$/.test(text) ? text : `${text}.`))
    .join(" ");
}

/** Whole sentences that name nobody, so that they suit a student's log and the staff's alike. */
export function describeHappening(happening: Happening, timeZone: string): string {
  const clock: Clock = (instant) => formatInstant(instant, timeZone);
  switch (happening.kind) {
    case "rules":
      return sentences(rulesWording(clock), happening.before, happening.after);
    case "terms":
      return (
        sentences(termsWording(clock), happening.before, happening.after) ||
        "Reason for the adjustment removed."
      );
    case "enrolment":
      return sentences(enrolmentWording(clock), happening.before, happening.after);
    case "team_work":
      return `Given the work of the team ${happening.team}, as attempt ${happening.attempt}.`;
    case "section":
      return happening.after
        ? `Dates for section ${happening.section}: ${describeOverride(happening.after, clock)}.`
        : `Section ${happening.section} is back on the class's dates.`;
    case "checked":
      return `Started a check, on version ${happening.version}.`;
    case "downloaded":
      return `Downloaded version ${happening.version}.`;
    default:
      return EVENTS[happening.kind];
  }
}
