import { and, eq, max, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { only, slices } from "@/db/rows";
import { attempts, enrolments, participants, worksheets } from "@/db/schema";
import type { Enrolment } from "@/lib/auth/access";
import { isAnonymous, missingDetails, type Roster } from "@/lib/courses/roster";
import { moveTerms } from "@/lib/deadlines/move-terms";
import { UserError } from "@/lib/errors";
import type { Participant, Worksheet } from "@/lib/integrations/moodle/worksheet";

export type EnrolledParticipant = Participant & {
  student: Enrolment;
  isNew: boolean;
  /** Somebody else on the roster, whom this number stood for until now. */
  replaces?: Enrolment;
};

export async function storedWorksheet(from: Pick<Transaction, "select">, assignmentId: string) {
  const [row] = await from
    .select()
    .from(worksheets)
    .where(eq(worksheets.assignmentId, assignmentId));
  return row?.worksheet;
}

const startOf = ({ email }: Participant) => email?.split("@")[0];

/** A course folder knows students only by username, which is often how their address starts. */
function byAddressStart(
  roster: Roster,
  participant: Participant,
  alike: Map<string | undefined, Participant[]>,
) {
  const username = startOf(participant);
  const [match, other] = roster.find({ username });
  if (!match || other || match.email) return undefined;
  // The roster knows nobody by the row's own identities, so any that both have must differ.
  if (participant.username || (participant.studentNumber && match.studentNumber)) return undefined;
  return alike.get(username)?.length === 1 ? match : undefined;
}

/** A worksheet from another Moodle site may use the same number for another person. */
function unlessSomeoneElse(former: Enrolment | undefined, { email, name }: Participant) {
  const differs = email && former?.email && email !== former.email && name !== former.name;
  return differs ? undefined : former;
}

/** Once blind marking ends, the work done under a number moves to the person, marks and all. */
async function reveal(tx: Transaction, assignmentId: string, from: Enrolment, to: Enrolment) {
  const of = ({ id }: Enrolment) =>
    and(eq(attempts.assignmentId, assignmentId), eq(attempts.enrolmentId, id));
  const { last } = only(
    await tx
      .select({ last: max(attempts.number) })
      .from(attempts)
      .where(of(to)),
  );
  await tx
    .update(attempts)
    .set({ enrolmentId: to.id, number: sql`${attempts.number} + ${last ?? 0}` })
    .where(of(from));
  await moveTerms(tx, assignmentId, from.id, to.id);
  if ((await tx.$count(attempts, eq(attempts.enrolmentId, from.id))) === 0) {
    await tx.delete(enrolments).where(eq(enrolments.id, from.id));
  }
}

/**
 * Finds or enrols the student behind each row of a worksheet, and keeps the worksheet for the
 * export. `links` are staff's own matches, from participant number to enrolment.
 */
export async function enrolParticipants(
  tx: Transaction,
  roster: Roster,
  assignmentId: string,
  worksheet: Worksheet,
  links: Record<string, string>,
): Promise<Map<number, EnrolledParticipant>> {
  const known = await tx
    .select()
    .from(participants)
    .where(eq(participants.assignmentId, assignmentId));
  const formerly = new Map(
    known.map(({ number, enrolmentId }) => [number, roster.get(enrolmentId)]),
  );
  const enrolled = new Map<number, EnrolledParticipant>();
  const alike = Map.groupBy(worksheet.participants, startOf);
  const taken = new Map<string, number>();
  const unsaved: (typeof participants.$inferInsert)[] = [];

  async function save(): Promise<void> {
    await roster.save();
    for (const slice of slices(unsaved.splice(0))) {
      await tx
        .insert(participants)
        .values(slice)
        .onConflictDoUpdate({
          target: [participants.assignmentId, participants.number],
          set: { enrolmentId: sql`excluded.enrolment_id` },
        });
    }
  }

  for (const participant of worksheet.participants) {
    const { number } = participant;
    const linked = formerly.get(number);
    const former = unlessSomeoneElse(linked, participant);
    const [identified, other] = roster.find(participant);
    if (identified && other) {
      throw new UserError(
        `Participant ${number} matches both ${identified.name} and ${other.name} on the roster. Remove or correct one of them.`,
      );
    }
    const match =
      identified ??
      roster.get(links[number] ?? "") ??
      (former && !isAnonymous(former) ? former : undefined) ??
      byAddressStart(roster, participant, alike) ??
      former;
    const name = participant.name ?? `Participant ${number}`;
    const student = match ?? roster.stage({ ...participant, name });
    if (taken.has(student.id)) {
      throw new UserError(
        `Participants ${taken.get(student.id)} and ${number} are both ${student.name}.`,
      );
    }
    taken.set(student.id, number);
    if (match) await roster.update(match, missingDetails(match, participant));
    if (former?.id !== student.id) {
      unsaved.push({ assignmentId, number, enrolmentId: student.id });
      if (former && isAnonymous(former)) {
        await save();
        await reveal(tx, assignmentId, former, student);
      }
    }
    enrolled.set(number, {
      ...participant,
      student: roster.get(student.id) ?? student,
      isNew: !match || number in links,
      replaces: linked && linked.id !== student.id && !isAnonymous(linked) ? linked : undefined,
    });
  }

  await save();
  const set = { worksheet, importedAt: new Date() };
  await tx
    .insert(worksheets)
    .values({ assignmentId, ...set })
    .onConflictDoUpdate({ target: worksheets.assignmentId, set });
  return enrolled;
}
