import { z } from "zod";
import type { Enrolment } from "@/lib/auth/access";
import type { Roster } from "@/lib/courses/roster";
import { means } from "@/lib/integrations/moodle/languages";
import type { EnrolledParticipant } from "@/lib/lms/enrol-participants";
import { fold } from "@/lib/text/words";
import type { Bundle } from "./bundles";

/** What staff may say of a bundle. A new participant has no lasting enrolment id in a preview. */
export const choiceSchema = z.string().regex(/^(skip|new|participant:\d+|student:[\da-f-]{36})$/);

/** A row of Moodle's worksheet, or of Canvas's gradebook, which says less. */
export type Listed = Pick<EnrolledParticipant, "number" | "name" | "email" | "student" | "isNew"> &
  Partial<Pick<EnrolledParticipant, "group" | "submittedAt" | "draft">>;

export type Owners = {
  students: Enrolment[];
  rows: Listed[];
  /** Only where Moodle's numbered folder said whose it is: feedback is addressed by these. */
  team?: string | null;
  moodleGroupId?: number | null;
};

type Context = ReturnType<typeof matchingContext>;

/** Made once for an import, so that no bundle needs a search through the whole roster. */
export const matchingContext = (roster: Roster, participants: Map<number, Listed>) => ({
  roster,
  participants,
  byAddressStart: Map.groupBy(roster.stored, ({ email }) => email?.split("@")[0]),
  byName: Map.groupBy(roster.stored, ({ name }) => fold(name)),
});

function ofRows(numbers: number[], { participants }: Context): Owners {
  const rows = numbers.flatMap((number) => participants.get(number) ?? []);
  return { rows, students: rows.map(({ student }) => student) };
}

/** Choosing one member for a group's folder chooses their group. */
function ofChosenRow(number: number, { moodle }: Bundle, context: Context): Owners {
  const group = moodle?.groupId ? context.participants.get(number)?.group : null;
  if (!group || means(group, "defaultGroup")) return ofRows([number], context);
  const rows = [...context.participants.values()].filter((row) => row.group === group);
  return { rows, students: rows.map(({ student }) => student) };
}

const ofStudent = (student: Enrolment | undefined): Owners => ({
  rows: [],
  students: student ? [student] : [],
});

function calledAfter(
  owner: string,
  { roster, byAddressStart, byName }: Context,
): Enrolment | undefined {
  const spaced = fold(owner.replaceAll("_", " "));
  const candidates = [
    () => roster.find({ username: owner, email: owner, studentNumber: owner }),
    () => byAddressStart.get(owner.toLowerCase()) ?? [],
    () => byName.get(spaced) ?? [],
  ];
  for (const find of candidates) {
    const found = find();
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}

/**
 * Whose a bundle is, by staff's choice or else by its name. Nobody's, if that is not certain.
 * A new student is staged on the roster, for the caller to save.
 */
export function ownersOf(bundle: Bundle, choice: string | undefined, context: Context): Owners {
  const { roster } = context;
  const [kind, chosen = ""] = choice?.split(":") ?? [];
  if (kind === "skip") return ofStudent(undefined);
  if (kind === "participant") return ofChosenRow(Number(chosen), bundle, context);
  if (kind === "student") return ofStudent(roster.get(chosen));
  if (bundle.moodle) {
    const { participants, number, group, groupId } = bundle.moodle;
    const address = number === null ? {} : { team: group, moodleGroupId: groupId };
    return { ...ofRows(participants, context), ...address };
  }
  // Canvas's ids are looked up by the caller.
  if (bundle.canvas && !bundle.owner) return ofStudent(undefined);
  const owner = bundle.owner ?? bundle.label;
  const known = calledAfter(owner, context);
  // With no roster to go by, the files are the roster.
  const enrol = kind === "new" || !roster.stored.some(({ role }) => role === "student");
  return ofStudent(known ?? (enrol ? roster.stage({ username: owner }) : undefined));
}
