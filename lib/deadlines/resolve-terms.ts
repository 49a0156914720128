import type { studentTerms } from "@/db/schema";
import type { DeadlineRules } from "@/lib/activity/happening";
import type { Enrolment } from "@/lib/auth/access";
import { type DateOverride, datesFrom, isAfter, shareWithTeam } from "@/lib/marks/dates";
import type { Terms } from "@/lib/marks/terms";
import { endOfDayAfter } from "@/lib/text/time";
import { isoOf } from "./rules";

export type TermsRow = typeof studentTerms.$inferSelect;
export type Member = Pick<Enrolment, "id" | "section" | "enrolledAt" | "droppedAt">;

/** What the whole class's dates come from. */
export type Calendar = DeadlineRules & {
  /** Where there is no opening time, whoever enrolled after this enrolled late. */
  givenOutAt: string;
  /** Known only where late enrolment needs it. */
  timeZone?: string;
};

/** By section and by enrolment. */
export type Exceptions = { sections: Map<string, DateOverride>; students: Map<string, TermsRow> };

function lateEnrolmentDue(calendar: Calendar, { enrolledAt }: Member, section?: DateOverride) {
  const { lateEnrolmentDays: days, timeZone, givenOutAt } = calendar;
  if (days === null || !timeZone || !enrolledAt) return undefined;
  const { opensAt = calendar.opensAt } = section ?? {};
  const enrolled = enrolledAt.toISOString();
  return isAfter(enrolled, opensAt ?? givenOutAt)
    ? endOfDayAfter(enrolled, days, timeZone)
    : undefined;
}

function ownTerms(calendar: Calendar, { sections, students }: Exceptions, member: Member): Terms {
  const row = students.get(member.id);
  const section = member.section === null ? undefined : sections.get(member.section);
  const { opensAt, dueAt, cutoffAt } = calendar;
  return {
    dates: datesFrom({
      assignment: { opensAt, dueAt, cutoffAt },
      section,
      lms: row?.lmsDates,
      lateEnrolmentDueAt: lateEnrolmentDue(calendar, member, section),
      extension: row && { dueAt: isoOf(row.extendedDueAt), cutoffAt: isoOf(row.extendedCutoffAt) },
    }),
    waived: row?.waived ?? false,
    excused: Boolean(row?.excused || row?.lmsExcused),
    dropped: member.droppedAt !== null,
    team: row?.team ?? null,
    adjustment: row?.adjustment ?? 0,
    adjustmentReason: row?.adjustmentReason ?? "",
    chosenSubmissionId: row?.chosenSubmissionId ?? null,
  };
}

/** For each of `members`, in their order. A team's members must all be among them. */
export function resolveTerms<M extends Member>(
  calendar: Calendar,
  exceptions: Exceptions,
  members: M[],
): { student: M; terms: Terms }[] {
  const own = members.map((student) => ({
    student,
    terms: ownTerms(calendar, exceptions, student),
  }));
  const inTeams = own.map(({ terms }) => terms).filter(({ team }) => team !== null);
  const teams = Map.groupBy(inTeams, ({ team }) => team);
  return own.map(({ student, terms }) => {
    const theirs = teams.get(terms.team)?.map(({ dates }) => dates);
    const dates = theirs && shareWithTeam(terms.dates, theirs);
    return { student, terms: dates ? { ...terms, dates } : terms };
  });
}
