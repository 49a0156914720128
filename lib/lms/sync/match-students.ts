import type { Unplaced } from "@/db/schema";
import type { Enrolment } from "@/lib/auth/access";
import type { Roster } from "@/lib/courses/roster";
import type { LmsStudent } from "@/lib/integrations/lms/types";
import { fold } from "@/lib/text/words";

export type Match =
  | { kind: "linked" | "identified"; student: LmsStudent; person: Enrolment }
  | { kind: "new"; student: LmsStudent }
  | { kind: "staff"; student: LmsStudent; reason: string }
  | ({ kind: "unplaced" } & Unplaced);

/** "Varga, Inés" and "Ines Varga" are alike. */
const nameKey = (name: string) => fold(name.replaceAll(",", " ")).split(" ").sort().join(" ");

/**
 * By the LMS's id, then by identity. A name, or a username that starts an address, is only grounds
 * for asking: a wrong match would send one student another's grade.
 */
export function matchStudents(
  roster: Pick<Roster, "stored" | "find" | "get">,
  enrolmentOf: Map<string, string>,
  students: LmsStudent[],
): Match[] {
  const linked = new Set(enrolmentOf.values());
  const strangers = students.filter(({ id }) => !enrolmentOf.has(id));
  const claims = Map.groupBy(strangers.flatMap(roster.find), ({ id }) => id);
  const isFree = ({ id, role }: Enrolment) =>
    role === "student" && !linked.has(id) && !claims.has(id);
  const namesakes = Map.groupBy(roster.stored.filter(isFree), ({ name }) => nameKey(name));

  return students.map((student): Match => {
    const known = roster.get(enrolmentOf.get(student.id) ?? "");
    if (known) return { kind: "linked", student, person: known };
    const ask = (reason: string, people: Enrolment[]): Match => {
      const candidates = people.filter(({ role }) => role === "student").map(({ id }) => id);
      return { kind: "unplaced", student, reason, candidates: [...new Set(candidates)] };
    };
    const found = roster.find(student);
    const [person, other] = found;
    if (!person) {
      const byAddress = roster.find({ username: student.email?.split("@")[0] }).filter(isFree);
      const alike = [...(namesakes.get(nameKey(student.name)) ?? []), ...byAddress];
      if (!alike[0]) return { kind: "new", student };
      return ask(`This may be ${alike[0].name}, but only the name is alike.`, alike);
    }
    if (other) return ask(`This matches both ${person.name} and ${other.name}.`, found);
    if (person.role !== "student") {
      return { kind: "staff", student, reason: `${person.name} is on the course's staff.` };
    }
    if (linked.has(person.id)) return ask(`${person.name} is linked to another account.`, found);
    if (claims.get(person.id)?.length !== 1) {
      return ask(`Another account matches ${person.name} too.`, found);
    }
    return { kind: "identified", student, person };
  });
}
