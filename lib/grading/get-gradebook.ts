import { isBlind } from "@/lib/anonymity/is-blind";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { writeCsv } from "@/lib/integrations/table/write";
import { sumOfMax, sumPoints } from "@/lib/marks/arithmetic";
import { loadPeople, loadStandings } from "./standings";

/** The same for everyone, whether or not they handed anything in. */
const WITHHELD = { status: "withheld" as const, total: null };

/** An anonymous assignment's work is never read, so no sum and no row can depend on it. */
async function loadGradebook(actor: Actor, courseId: string) {
  const [people, currents] = await Promise.all([
    loadPeople(courseId),
    currentAssignments(courseId),
  ]);
  const columns = await Promise.all(
    currents.map(async (current) => {
      const withheld = isBlind(actor, current.assignment);
      const work = withheld
        ? []
        : (await loadStandings(current, people)).everyone.map(({ work }) => work);
      const { questions } = current.version;
      return {
        id: current.assignment.id,
        name: current.assignment.name,
        questions,
        max: sumOfMax(questions),
        work,
        withheld,
      };
    }),
  );
  const rows = people
    .map((student, index) => {
      const results = columns.map(({ work }) => work[index]?.summary);
      const totals = results.filter((result) => result !== undefined).map(({ total }) => total);
      const settled = totals.filter((total) => total !== null);
      // Missing work adds nothing, but work that is not marked yet leaves the sum open.
      const sum = totals.length > 0 && settled.length === totals.length ? sumPoints(settled) : null;
      return { student, results, sum };
    })
    .filter(({ student, results }) => student.role === "student" || results.some(Boolean));
  return { columns, rows, max: sumOfMax(columns.filter(({ withheld }) => !withheld)) };
}

export type Gradebook = Awaited<ReturnType<typeof getGradebook>>;

export async function getGradebook(actor: Actor, courseId: string) {
  await requireCourse(actor, courseId, "marker");
  const { columns, rows, max } = await loadGradebook(actor, courseId);
  return {
    max,
    assignments: columns.map(({ id, name, max, withheld }) => ({
      id,
      name,
      max,
      ...(withheld && { withheld }),
    })),
    students: rows.map(({ student, results, sum }) => ({
      id: student.id,
      name: student.name,
      email: student.email,
      username: student.username,
      section: student.section,
      joined: student.userId !== null,
      marks: results.map((result, index) => {
        if (columns[index]?.withheld) return WITHHELD;
        return result ? { status: result.status, total: result.total } : null;
      }),
      sum,
    })),
  };
}

/** A cell is blank where there is no work or its marking is not finished. */
export async function exportGradebook(
  actor: Actor,
  input: { courseId: string; questions: boolean },
) {
  const { course } = await requireCourse(actor, input.courseId, "marker");
  const { columns, rows } = await loadGradebook(actor, input.courseId);
  const shown = <T>(questions: T[]) => (input.questions ? questions : []);
  const header = columns.flatMap(({ name, questions }) => [
    ...shown(questions).map(({ id }) => `${name}: ${id}`),
    name,
  ]);
  const body = rows.map(({ student, results, sum }) => [
    ...[student.name, student.email, student.username, student.studentNumber, student.section],
    ...columns.flatMap(({ questions, withheld }, column) => {
      const blank = withheld ? "Withheld" : null;
      return [
        ...shown(questions).map((_, index) => results[column]?.questions[index]?.points ?? blank),
        results[column]?.total ?? blank,
      ];
    }),
    sum,
  ]);
  const identity = ["Name", "Email", "Username", "Student number", "Section"];
  const leftOut = columns.filter(({ withheld }) => withheld).map(({ name }) => name);
  const total = leftOut.length > 0 ? `Total without ${leftOut.join(", ")}` : "Total";
  return { code: course.code, csv: writeCsv([[...identity, ...header, total], ...body]) };
}
