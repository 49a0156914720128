import type { Whose } from "@/lib/hand-in/access";
import type { Home } from "@/lib/hand-in/get-home";
import type { OwnAssignment } from "@/lib/hand-in/get-own-assignment";
import type { Dates } from "@/lib/marks/dates";
import { live } from "../data/queries";

/** A whole class has these pages open at once, so they ask seldom. */
const AT_MOST_MS = 60_000;

/** Until just after the next of these times passes, which changes what can be done. */
function untilNextTurn(now: string, all: Dates[]): number {
  const waits = all
    .flatMap(({ opensAt, dueAt, cutoffAt }) => [opensAt, dueAt, cutoffAt])
    .map((time) => (time ? Date.parse(time) - Date.parse(now) : -1))
    .filter((wait) => wait >= 0);
  return Math.min(AT_MOST_MS, ...waits.map((wait) => wait + 1000));
}

function ownQuery<T extends { now: string }>(path: string, datesIn: (data: T) => Dates[]) {
  return {
    ...live<T>(path, () => false),
    refetchInterval: ({ state: { data } }: { state: { data?: T } }) =>
      data ? untilNextTurn(data.now, datesIn(data)) : AT_MOST_MS,
  };
}

export const ownPath = ({ assignmentId, enrolmentId }: Whose): string =>
  `/assignments/${assignmentId}/students/${enrolmentId}`;

export const homeQuery = (courseId: string, enrolmentId: string) =>
  ownQuery<Home>(`/courses/${courseId}/students/${enrolmentId}/assignments`, ({ assignments }) =>
    assignments.map(({ dates }) => dates),
  );

export const ownAssignmentQuery = (whose: Whose) =>
  ownQuery<OwnAssignment>(ownPath(whose), ({ dates }) => [dates]);
