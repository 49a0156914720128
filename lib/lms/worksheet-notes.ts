import type { Worksheet } from "@/lib/integrations/moodle/worksheet";
import type { EnrolledParticipant } from "./enrol-participants";

/** Moodle numbers people afresh in each assignment, so two worksheets of one share numbers. */
export function changeOfAssignment(stored?: Worksheet, given?: Worksheet): string[] {
  const known = new Set(stored?.participants.map(({ number }) => number));
  if (!stored || !given || given.participants.some(({ number }) => known.has(number))) return [];
  return [
    "This worksheet shares no participant with the one imported before, which it replaces. Check that it is from the right Moodle assignment: the marks will be exported there.",
  ];
}

/** Only staff can tell a wrong match from a number that another Moodle site uses too. */
export const changesOfPerson = (participants: EnrolledParticipant[]): string[] =>
  participants.flatMap(({ number, student, replaces }) =>
    replaces
      ? `Participant ${number} was ${replaces.name} and is now ${student.name}. Work imported before stays with ${replaces.name}: if it is not theirs, set it aside on their page.`
      : [],
  );
