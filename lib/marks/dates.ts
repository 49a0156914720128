/** ISO instants. Null is no such time: open from the start, never late, never closed. */
export type Dates = { opensAt: string | null; dueAt: string | null; cutoffAt: string | null };

/** A date that is left out is inherited, and null removes it. */
export type DateOverride = Partial<Dates>;

/** What last moved a student's due time or cut-off. */
export type DatesReason = "class" | "section" | "lms" | "late_enrolment" | "extension" | "team";

export type OwnDates = Dates & { reason: DatesReason };

/** Granted here. It only ever lengthens, so moving the class's date past it does no harm. */
export type Extension = { dueAt?: string | null; cutoffAt?: string | null };

export type DateFacts = {
  assignment: Dates;
  section?: DateOverride;
  /** What the LMS holds for this one student. */
  lms?: DateOverride | null;
  /** When the time for one who enrolled late ends. */
  lateEnrolmentDueAt?: string;
  extension?: Extension;
};

export const isAfter = (a: string, b: string): boolean => Date.parse(a) > Date.parse(b);

/** When work becomes late: the due time, or without one the cut-off. */
export const dueOrCutoff = ({ dueAt, cutoffAt }: Pick<Dates, "dueAt" | "cutoffAt">) =>
  dueAt ?? cutoffAt;

/** Of two ends. No end at all is the latest. */
const later = (a: string | null, b: string | null) => (a && b ? (isAfter(b, a) ? b : a) : null);

function move(dates: OwnDates, to: DateOverride | null | undefined, reason: DatesReason): OwnDates {
  const { opensAt = dates.opensAt, dueAt = dates.dueAt, cutoffAt = dates.cutoffAt } = to ?? {};
  const isMoved = dueAt !== dates.dueAt || cutoffAt !== dates.cutoffAt;
  return { opensAt, dueAt, cutoffAt, reason: isMoved ? reason : dates.reason };
}

function lengthen(dates: OwnDates, { dueAt, cutoffAt }: Extension, reason: DatesReason): OwnDates {
  const to = {
    dueAt: dueAt ? later(dates.dueAt, dueAt) : dates.dueAt,
    cutoffAt: cutoffAt ? later(dates.cutoffAt, cutoffAt) : dates.cutoffAt,
  };
  return move(dates, to, reason);
}

/** One student's dates. Their cut-off is never before their due time. */
export function datesFrom(facts: DateFacts): OwnDates {
  const { assignment, section, lms, lateEnrolmentDueAt, extension = {} } = facts;
  const set = move(move({ ...assignment, reason: "class" }, section, "section"), lms, "lms");
  const enrolled = lengthen(set, { dueAt: lateEnrolmentDueAt }, "late_enrolment");
  const dates = lengthen(enrolled, extension, "extension");
  return dates.dueAt ? { ...dates, cutoffAt: later(dates.cutoffAt, dates.dueAt) } : dates;
}

/** A team hands in as one, so each member has the latest due time and cut-off among them. */
export function shareWithTeam(own: OwnDates, members: Dates[]): OwnDates {
  const dueAt = members.reduce((latest, each) => later(latest, each.dueAt), own.dueAt);
  const cutoffAt = members.reduce((latest, each) => later(latest, each.cutoffAt), own.cutoffAt);
  return move(own, { dueAt, cutoffAt }, "team");
}

export type Phase = "not_open" | "open" | "overdue" | "closed";

/** Work that arrives at the very instant of a deadline has met it. */
export function phaseAt({ opensAt, dueAt, cutoffAt }: Dates, now: string): Phase {
  if (opensAt && isAfter(opensAt, now)) return "not_open";
  if (cutoffAt && isAfter(now, cutoffAt)) return "closed";
  return dueAt && isAfter(now, dueAt) ? "overdue" : "open";
}
