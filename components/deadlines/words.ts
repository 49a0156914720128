import type { DatesReason } from "@/lib/marks/dates";
import type { Counting } from "@/lib/marks/terms";
import { plural } from "@/lib/text/words";

export const DATE_NAMES = { opensAt: "Opens", dueAt: "Due", cutoffAt: "Cut-off" } as const;

export const COUNTING_NAMES: Record<Counting, string> = {
  latest: "The latest",
  best: "The best, after penalties",
  chosen: "The chosen one, or else the latest",
};

export const REASON_NAMES: Record<DatesReason, string> = {
  class: "",
  section: "Section",
  lms: "From the LMS",
  late_enrolment: "Late enrolment",
  extension: "Extension",
  team: "Team",
};

type Named = { name: string }[];

export const whoIn = (students: Named): string =>
  (students.length === 1 && students[0]?.name) || plural(students.length, "student");

/** A selection can hold rows that a search has since hidden. */
export function namesOf(students: Named): string {
  const names = students.slice(0, 8).map(({ name }) => name);
  const more = students.length - names.length;
  return names.join(", ") + (more > 0 ? ` and ${more} more` : "");
}
