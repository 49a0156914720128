import { currentAssignments } from "@/lib/assignments/list-assignments";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { writeCsv } from "@/lib/integrations/table/write";
import { sumOfMax, sumPoints } from "@/lib/marks/arithmetic";
import { loadPeople, loadStandings } from "./standings";

async function loadGradebook(courseId: string) {
  const [people, currents] = await Promise.all([
    loadPeople(courseId),
    currentAssignments(courseId),
  ]);
  const columns = await Promise.all(
    currents.map(async (current) => {
      const { work } = await loadStandings(current, people);
      const { questions } = current.version;
      return {
        id: current.assignment.id,
        name: current.assignment.name,
        questions,
        max: sumOfMax(questions),
        work,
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
  return { columns, rows, max: sumOfMax(columns) };
}

export type Gradebook = Awaited<ReturnType<typeof getGradebook>>;

export async function getGradebook(actor: Actor, courseId: string) {
  await requireCourse(actor, courseId, "marker");
  const { columns, rows, max } = await loadGradebook(courseId);
  return {
    max,
    assignments: columns.map(({ id, name, max }) => ({ id, name, max })),
    students: rows.map(({ student, results, sum }) => ({
      id: student.id,
      name: student.name,
      email: student.email,
      username: student.username,
      section: student.section,
      joined: student.userId !== null,
      marks: results.map((result) =>
        result ? { status: result.status, total: result.total } : null,
      ),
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
  const { columns, rows } = await loadGradebook(input.courseId);
  const shown = <T>(questions: T[]) => (input.questions ? questions : []);
  const header = columns.flatMap(({ name, questions }) => [
    ...shown(questions).map(({ id }) => `${name}: ${id}`),
    name,
  ]);
  const body = rows.map(({ student, results, sum }) => [
    ...[student.name, student.email, student.username, student.studentNumber, student.section],
    ...columns.flatMap(({ questions }, column) => [
      ...shown(questions).map((_, index) => results[column]?.questions[index]?.points ?? null),
      results[column]?.total ?? null,
    ]),
    sum,
  ]);
  const identity = ["Name", "Email", "Username", "Student number", "Section"];
  return { code: course.code, csv: writeCsv([[...identity, ...header, "Total"], ...body]) };
}
