import type { DateOverride, Dates } from "@/lib/marks/dates";
import { DATE_FIELDS } from "./report";

/** Moodle drops fractions of a second, and Canvas turns 23:59 into 23:59:59. */
const SLACK_MS = 60_000;

type Instant = string | null;

export const isSameTime = (a: Instant, b: Instant): boolean =>
  a && b ? Math.abs(Date.parse(a) - Date.parse(b)) < SLACK_MS : a === b;

export const endAlike = (a: Dates, b: Dates): boolean =>
  isSameTime(a.dueAt, b.dueAt) && isSameTime(a.cutoffAt, b.cutoffAt);

/** An LMS with one date for an extension lifts the cut-off to the due time that it was sent. */
function accountsFor(sent: Dates, field: keyof Dates, held: Instant | undefined): boolean {
  if (held === undefined) return false;
  const sources = held && field === "cutoffAt" ? [sent.dueAt, sent.cutoffAt] : [sent[field]];
  return sources.some((date) => isSameTime(date, held));
}

type Origins = { sentDates: Dates[]; coveredDates: DateOverride | null };

/**
 * Parts a student's dates in the LMS into `theirs` and the `echoes` of extensions that we sent.
 * Taken for the LMS's own, an extension could never be taken back here.
 */
export function withoutEchoes(held: DateOverride, { sentDates, coveredDates }: Origins) {
  const own = DATE_FIELDS.flatMap((field) => {
    const isEcho = sentDates.some((sent) => accountsFor(sent, field, held[field]));
    const date = isEcho ? coveredDates?.[field] : held[field];
    return date === undefined ? [] : [[field, date]];
  });
  return {
    theirs: own.length > 0 ? (Object.fromEntries(own) as DateOverride) : null,
    echoes: sentDates.filter((sent) => DATE_FIELDS.some((f) => accountsFor(sent, f, held[f]))),
  };
}
