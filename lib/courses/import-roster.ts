import { and, eq, isNotNull, isNull } from "drizzle-orm";
import { z } from "zod";
import type { Transaction } from "@/db/client";
import { commitOrRehearse } from "@/db/rehearse";
import { only } from "@/db/rows";
import { assignments, courses } from "@/db/schema";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { logArrivals } from "@/lib/deadlines/enrolment";
import { type RosterPerson, readRoster } from "@/lib/integrations/roster";
import { saveGradebook } from "@/lib/lms/canvas/enrol-gradebook";
import { readBlob } from "@/lib/storage/store";
import { storableJson } from "@/lib/text/words";
import { openRoster, type Roster } from "./roster";
import { findUploads, refuseLargeTable } from "./uploads";

export const importRosterInput = z.object({
  courseId: z.uuid(),
  uploadId: z.uuid(),
  preview: z.boolean(),
});

type Line = {
  row: number;
  who: string;
  outcome: "added" | "changed" | "unchanged" | "refused";
  reason?: string;
};

async function enrol(
  roster: Roster,
  person: RosterPerson,
  seen: Map<string, number>,
  enrolledAt: Date | null,
): Promise<Line> {
  const { row, name, email, username, studentNumber } = person;
  const who = [name, email ?? username ?? studentNumber].filter(Boolean).join(", ");
  const refuse = (reason: string): Line => ({ row, who, outcome: "refused", reason });
  const [match, other] = roster.find(person);
  if (!match) {
    seen.set(roster.stage({ ...person, enrolledAt }).id, row);
    return { row, who, outcome: "added" };
  }
  if (other) return refuse(`This matches both ${match.name} and ${other.name}.`);
  if (match.role !== "student") return refuse(`${match.name} is on the course's staff.`);
  if (seen.has(match.id)) return refuse(`An earlier row is ${match.name} too.`);
  seen.set(match.id, row);
  // Course folders are named by username, so the spelling that is stored stays.
  const sameUsername = match.username?.toLowerCase() === username?.toLowerCase();
  const changed = await roster.update(match, {
    ...person,
    username: sameUsername ? null : username,
  });
  if (!changed) return { row, who, outcome: "unchanged" };
  // A mistyped number would otherwise hand one student's marks to another unnoticed.
  const was = [match.name, match.email, match.username, match.studentNumber, match.section].filter(
    Boolean,
  );
  return { row, who, outcome: "changed", reason: `Was ${[...new Set(was)].join(", ")}.` };
}

/** The first roster is the class as it began. Whoever a later one adds has enrolled since. */
async function claimFirstRoster(tx: Transaction, courseId: string): Promise<boolean> {
  const claimed = await tx
    .update(courses)
    .set({ firstRosterAt: new Date() })
    .where(and(eq(courses.id, courseId), isNull(courses.firstRosterAt)))
    .returning({ id: courses.id });
  return claimed.length > 0;
}

const FROM_THE_START =
  "New students count as enrolled from the start, so they get no extra time. If one has enrolled late, choose Edit enrolment on their page.";

const extendsForEnrolment = async (tx: Transaction, courseId: string) =>
  (await tx.$count(
    assignments,
    and(eq(assignments.courseId, courseId), isNotNull(assignments.lateEnrolmentDays)),
  )) > 0;

/** Adds and updates students. Nobody is removed for being absent from the file. */
export async function importRoster(actor: Actor, input: z.output<typeof importRosterInput>) {
  await requireCourse(actor, input.courseId, "instructor");
  const file = only(await findUploads(input.courseId, [input.uploadId]));
  refuseLargeTable(file);
  const { people, refused, notes, gradebook } = storableJson(
    await readRoster(await readBlob(file.hash), file.path),
  );
  return commitOrRehearse(input.preview, async (tx) => {
    const roster = await openRoster(tx, input.courseId);
    const lines = refused.map((line): Line => ({ ...line, who: "", outcome: "refused" }));
    const seen = new Map<string, number>();
    const isFirst = people.length > 0 && (await claimFirstRoster(tx, input.courseId));
    const enrolledAt = isFirst ? null : new Date();
    for (const person of people) lines.push(await enrol(roster, person, seen, enrolledAt));
    await roster.save();
    if (gradebook) {
      const enrolmentOfRow = new Map([...seen].map(([id, row]) => [row, id]));
      await saveGradebook(tx, input.courseId, gradebook, enrolmentOfRow);
    }
    const known = new Set(roster.stored.map(({ id }) => id));
    const arrived = [...seen.keys()].flatMap((id) => (known.has(id) ? [] : (roster.get(id) ?? [])));
    const extended = await logArrivals(tx, actor, input.courseId, arrived);
    if (extended.length > 0) {
      notes.push(
        `New students count as enrolled today, which gives them more time for ${extended.join(", ")}.`,
      );
    }
    // The others came with their work, or by a roster from before such imports were noted.
    const joinsOthers = arrived.length > 0 && roster.stored.some(({ role }) => role === "student");
    if (isFirst && joinsOthers && (await extendsForEnrolment(tx, input.courseId))) {
      notes.push(FROM_THE_START);
    }
    return { lines: lines.toSorted((a, b) => a.row - b.row), notes };
  });
}
