import { eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { isAmong, slices } from "@/db/rows";
import { enrolments, lmsConnections, lmsPeople } from "@/db/schema";
import type { Enrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { openRoster } from "@/lib/courses/roster";
import { logEnrolments } from "@/lib/deadlines/enrolment";
import type { LmsStudent } from "@/lib/integrations/lms/types";
import { plural } from "@/lib/text/words";
import { type Connection, holdConnection, loadPeople } from "../connection/stored";
import { looksCut } from "./drops";
import { matchStudents } from "./match-students";
import { followStudent, stageStudent, standingOnLinking } from "./place-student";
import { ROSTER, type SyncLine, type SyncOutcome, type SyncReport } from "./report";
import { sectionChooser } from "./sections";

const line = ({ name }: { name: string }, outcome: SyncOutcome, ...said: string[]): SyncLine => ({
  part: ROSTER,
  about: name,
  outcome,
  detail: said.join(" ") || undefined,
});

/** Where the LMS does not say, whoever appears after the first sync has enrolled just now. */
function withEnrolmentTimes(students: LmsStudent[], { unplaced, syncedAt }: Connection) {
  const seenAt = new Map(unplaced.map(({ student }) => [student.id, student.enrolledAt]));
  const now = syncedAt ? new Date().toISOString() : undefined;
  return students.map(({ enrolledAt, ...student }) => ({
    ...student,
    enrolledAt: enrolledAt ?? (seenAt.has(student.id) ? seenAt.get(student.id) : now),
  }));
}

const setListed = (tx: Transaction, ids: string[], isListed: boolean) =>
  tx.update(lmsPeople).set({ isListed }).where(isAmong(lmsPeople.enrolmentId, ids));

export async function syncRoster(
  tx: Transaction,
  actor: Actor,
  connection: Connection,
  { students, dropMany }: { students: LmsStudent[]; dropMany?: boolean },
): Promise<SyncReport> {
  const { id: connectionId, courseId, name, account } = connection;
  const roster = await openRoster(tx, courseId);
  const held = await holdConnection(tx, connection);
  if (students.length === 0) {
    const note = `${name} lists no students, so the roster is left as it is. Check that ${account} may see them.`;
    return { lines: [], notes: [note], heldDrops: 0 };
  }
  const { enrolmentOf, listed } = await loadPeople(tx, connection);
  const chooseSection = await sectionChooser(tx, courseId, students);
  const matches = matchStudents(roster, enrolmentOf, withEnrolmentTimes(students, held));

  const lines: SyncLine[] = [];
  const moves: { before: Enrolment; after: Enrolment }[] = [];
  const links: (typeof lmsPeople.$inferInsert)[] = [];
  for (const match of matches) {
    const { student } = match;
    if (match.kind === "unplaced" || match.kind === "staff") {
      lines.push(line(student, "refused", match.reason));
    } else if (match.kind === "new") {
      const { person, clashes } = stageStudent(roster, student);
      links.push({ connectionId, enrolmentId: person.id, lmsUserId: student.id });
      moves.push({ before: { ...person, enrolledAt: null }, after: person });
      lines.push(line(student, "added", ...clashes));
    } else {
      const { person, kind } = match;
      const { after, changes, clashes } = await followStudent(tx, roster, match, {
        section: chooseSection(person.section, student),
        ...(!listed.has(person.id) && { droppedAt: null }),
        ...(kind === "identified" && standingOnLinking(person, student)),
      });
      if (kind === "identified") {
        links.push({ connectionId, enrolmentId: person.id, lmsUserId: student.id });
        changes.unshift(`Linked to ${name}.`);
      }
      if (changes.length > 0) moves.push({ before: person, after });
      const still = clashes.length > 0 ? "refused" : "unchanged";
      lines.push(line(student, changes.length > 0 ? "changed" : still, ...changes, ...clashes));
    }
  }
  await roster.save();
  for (const slice of slices(links)) await tx.insert(lmsPeople).values(slice);
  const unplaced = matches
    .filter((match) => match.kind === "unplaced")
    .map(({ kind, ...rest }) => rest);
  await tx
    .update(lmsConnections)
    .set({ unplaced, syncedAt: sql`now()` })
    .where(eq(lmsConnections.id, connectionId));

  const present = new Set(students.flatMap(({ id }) => enrolmentOf.get(id) ?? []));
  await setListed(tx, [...present.difference(listed)], true);
  const enrolled = roster.stored.filter(({ id }) => listed.has(id));
  const missing = enrolled.filter(({ id }) => !present.has(id));
  const notes: string[] = [];
  const isHeld = !dropMany && looksCut(missing, enrolled);
  if (isHeld) {
    notes.push(
      `${name} leaves out ${missing.length} of ${plural(enrolled.length, "student")}. Nobody is dropped, as ${account} may no longer see the whole class.`,
    );
    lines.push(
      ...missing.map((person) => line(person, "refused", `Not listed in ${name}, but kept.`)),
    );
  } else {
    await setListed(tx, [...listed.difference(present)], false);
    for (const before of missing.filter(({ droppedAt }) => !droppedAt)) {
      const droppedAt = new Date();
      await tx.update(enrolments).set({ droppedAt }).where(eq(enrolments.id, before.id));
      moves.push({ before, after: { ...before, droppedAt } });
      lines.push(line(before, "dropped", "Their work and marks are kept."));
    }
  }
  await logEnrolments(tx, actor, courseId, moves);
  return { lines, notes, heldDrops: isHeld ? missing.length : 0 };
}
