import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { type Enrolment, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isAnonymous, openRoster, type Roster } from "@/lib/courses/roster";
import { findUploads, refuseLargeTable } from "@/lib/courses/uploads";
import { readTeams, type TeamRow } from "@/lib/integrations/teams";
import { readBlob } from "@/lib/storage/store";
import { fold, storableJson } from "@/lib/text/words";
import { applyTeams, type Placing, type TeamLine } from "./apply-teams";

export const importTeamsInput = z.object({
  assignmentId: z.uuid(),
  uploadId: z.uuid(),
  preview: z.boolean(),
});

/** A lone Student column may hold any identity, or a name. A name never overrules an identity. */
function finderIn(roster: Roster): (person: TeamRow) => Enrolment[] {
  const byName = Map.groupBy(roster.stored, ({ name }) => fold(name));
  return (person) => {
    const { name } = person;
    if (!isAnonymous(person) || !name) return roster.find(person);
    const known = roster.find({ email: name, username: name, studentNumber: name });
    return known.length > 0 ? known : (byName.get(fold(name)) ?? []);
  };
}

function match(roster: Roster, rows: TeamRow[]) {
  const find = finderIn(roster);
  const placings = new Map<string, Placing>();
  const refused: TeamLine[] = [];
  function place(person: TeamRow): string | undefined {
    const [student, other] = find(person);
    if (!student) return "Nobody on the roster matches.";
    if (other)
      return `This matches both ${student.name} and ${other.name}. Give one email, username or student number.`;
    if (student.role !== "student") return `${student.name} is on the course's staff.`;
    const earlier = placings.get(student.id);
    if (earlier) return `Row ${earlier.row} is ${student.name} too.`;
    placings.set(student.id, { row: person.row, student, team: person.team });
  }
  for (const person of rows) {
    const { row, team, name, email, username, studentNumber } = person;
    const reason = person.fault ?? place(person);
    const who = [name, email ?? username ?? studentNumber].filter(Boolean).join(", ");
    if (reason) refused.push({ row, who, team, outcome: "refused", reason });
  }
  return { placings: [...placings.values()], refused };
}

/** Nobody is added to the course, and whoever is absent from the file stays in their team. */
export async function importTeams(actor: Actor, input: z.output<typeof importTeamsInput>) {
  const found = await requireAssignment(actor, input.assignmentId, "instructor");
  const file = only(await findUploads(found.course.id, [input.uploadId]));
  refuseLargeTable(file);
  const { rows, notes } = storableJson(await readTeams(await readBlob(file.hash), file.path));
  const roster = await db().transaction((tx) => openRoster(tx, found.course.id));
  const { placings, refused } = match(roster, rows);
  const { lines, impact } = await applyTeams(actor, found, placings, input.preview);
  return { lines: [...lines, ...refused].toSorted((a, b) => a.row - b.row), impact, notes };
}
