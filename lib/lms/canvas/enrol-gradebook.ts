import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { isAmong, slices } from "@/db/rows";
import { canvasGradebooks, canvasPeople } from "@/db/schema";
import type { Enrolment } from "@/lib/auth/access";
import { missingDetails, type Roster } from "@/lib/courses/roster";
import { UserError } from "@/lib/errors";
import type { Gradebook, GradebookStudent } from "@/lib/integrations/canvas/offline/gradebook";
import type { Listed } from "@/lib/submissions/match-bundles";
import { fold } from "@/lib/text/words";
import { loadCanvasPeople } from "./stored";

/** Keeps the gradebook for the export, and who its ids are. Earlier ids that it lacks stay. */
export async function saveGradebook(
  tx: Transaction,
  courseId: string,
  gradebook: Gradebook,
  enrolmentOfRow: Map<number, string>,
): Promise<void> {
  const people = gradebook.students.flatMap(({ row, id: userId }) => {
    const enrolmentId = enrolmentOfRow.get(row);
    return enrolmentId ? { courseId, userId, enrolmentId } : [];
  });
  const earlier = await tx.select().from(canvasPeople).where(eq(canvasPeople.courseId, courseId));
  const userIds = new Set(people.map(({ userId }) => userId));
  const replaced = earlier.filter(({ userId }) => userIds.has(userId));
  const stale = [...replaced, ...people].map(({ enrolmentId }) => enrolmentId);
  await tx.delete(canvasPeople).where(isAmong(canvasPeople.enrolmentId, stale));
  for (const slice of slices(people)) await tx.insert(canvasPeople).values(slice);
  const set = { gradebook, importedAt: new Date() };
  await tx
    .insert(canvasGradebooks)
    .values({ courseId, ...set })
    .onConflictDoUpdate({ target: canvasGradebooks.courseId, set });
}

const detailsOf = ({ name, login, sisId }: GradebookStudent) => ({
  ...{ name, username: login, studentNumber: sisId },
  email: login?.includes("@") ? login.toLowerCase() : null,
});

const clashes = (a: string | null, b: string | null) => Boolean(a && b && fold(a) !== fold(b));

/** A gradebook from another Canvas may use the same id for another person. */
const isSomeoneElse = (person: Enrolment, { name, login, sisId }: GradebookStudent) =>
  clashes(person.name, name) &&
  (clashes(person.username, login) || clashes(person.studentNumber, sisId));

/** Finds or enrols the student behind each row. `links` are staff's own matches, by row. */
export async function enrolGradebook(
  tx: Transaction,
  roster: Roster,
  courseId: string,
  gradebook: Gradebook,
  links: Record<string, string>,
): Promise<Map<number, Listed>> {
  const formerly = await loadCanvasPeople(tx, courseId);
  const byAddressStart = Map.groupBy(roster.stored, ({ email }) => email?.split("@")[0]);
  const listed = new Map<number, Listed>();
  const taken = new Map<string, number>();

  /** A roster of addresses has no logins, but an address often starts with one. */
  function byLogin({ login, sisId }: GradebookStudent) {
    const [only, other] = (login && byAddressStart.get(login.toLowerCase())) || [];
    return only && !other && !only.username && !clashes(only.studentNumber, sisId)
      ? only
      : undefined;
  }

  for (const person of gradebook.students) {
    const { row, id, name, section } = person;
    const details = detailsOf(person);
    const [identified, other] = roster.find(details);
    if (identified && other) {
      throw new UserError(
        `${name}, in row ${row} of the gradebook, matches both ${identified.name} and ${other.name} on the roster. Remove or correct one of them.`,
      );
    }
    const former = roster.get(formerly.get(id) ?? "");
    const match =
      identified ??
      roster.get(links[row] ?? "") ??
      (former && !isSomeoneElse(former, person) ? former : byLogin(person));
    if (match && match.role !== "student") continue;
    // Canvas shows no login or SIS id to staff who lack the permission.
    const standIn = person.login || person.sisId ? {} : { username: `canvas-${id}` };
    const student = match ?? roster.stage({ ...details, section, ...standIn });
    if (taken.has(student.id)) {
      throw new UserError(
        `Rows ${taken.get(student.id)} and ${row} of the gradebook are both ${student.name}.`,
      );
    }
    taken.set(student.id, row);
    if (match) await roster.update(match, missingDetails(match, details));
    listed.set(row, {
      ...{ number: row, name, email: person.login, student: roster.get(student.id) ?? student },
      isNew: !match || row in links,
    });
  }
  await roster.save();
  const enrolmentOfRow = new Map([...listed].map(([row, { student }]) => [row, student.id]));
  await saveGradebook(tx, courseId, gradebook, enrolmentOfRow);
  return listed;
}
