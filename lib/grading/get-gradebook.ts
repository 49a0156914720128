import { isBlind } from "@/lib/anonymity/is-blind";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { writeCsv } from "@/lib/integrations/table/write";
import { sumOfMax, sumPoints } from "@/lib/marks/arithmetic";
import { loadPeople, loadStandings, type Standing } from "./standings";

/** The same for everyone, whether or not they handed anything in. */
const WITHHELD = { status: "withheld" as const, total: null };

const isExcused = (standing?: Standing) => standing?.grade.state === "excused";

/** Missing work adds nothing, but work that is not marked yet leaves the sum open. */
const isInSum = (standing?: Standing): standing is Standing =>
  standing?.grade.state === "handed_in" || standing?.grade.total === 0;

function markOf(standing?: Standing) {
  if (isExcused(standing)) return { status: "excused" as const, total: null };
  if (!isInSum(standing)) return null;
  return {
    status: standing.work?.summary.status ?? ("missing" as const),
    total: standing.grade.total,
  };
}

/** An anonymous assignment's work is never read, so no sum and no row can depend on it. */
async function loadGradebook(actor: Actor, courseId: string) {
  const [people, currents] = await Promise.all([
    loadPeople(courseId),
    currentAssignments(courseId),
  ]);
  const columns = await Promise.all(
    currents.map(async (current) => {
      const withheld = isBlind(actor, current.assignment);
      const standings = withheld ? [] : (await loadStandings(current, people)).everyone;
      const { questions } = current.version;
      return {
        id: current.assignment.id,
        name: current.assignment.name,
        questions,
        max: sumOfMax(questions),
        standings,
        withheld,
      };
    }),
  );
  const rows = people
    .map((student, index) => {
      const results = columns.map(({ standings }) => standings[index]);
      const totals = results.filter(isInSum).map(({ grade }) => grade.total);
      const settled = totals.filter((total) => total !== null);
      const sum = totals.length > 0 && settled.length === totals.length ? sumPoints(settled) : null;
      return { student, results, sum };
    })
    .filter(
      ({ student, results }) => student.role === "student" || results.some((each) => each?.work),
    );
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
      marks: results.map((result, index) => (columns[index]?.withheld ? WITHHELD : markOf(result))),
      sum,
      ...(student.droppedAt && { dropped: true }),
      /** What their sum is out of, where an excusal makes that less than the class's. */
      ...(results.some(isExcused) && {
        max: sumOfMax(columns.filter(({ withheld }, at) => !withheld && !isExcused(results[at]))),
      }),
    })),
  };
}

type Part = { title: string; read: (standing: Standing) => number | null | undefined };

const STEPS: Part[] = [
  { title: "late penalty", read: ({ work, grade }) => work && 0 - grade.penalty },
  { title: "individual adjustment", read: ({ work, grade }) => work && grade.adjustment },
];

/** The columns that add up to an assignment's. A step has one only where somebody has that step. */
const partsOf = (column: { questions: { id: string }[]; standings: Standing[] }): Part[] => [
  ...column.questions.map(
    ({ id }, index): Part => ({
      title: id,
      read: ({ work }) => work?.summary.questions[index]?.points,
    }),
  ),
  ...STEPS.filter(({ read }) => column.standings.some(read)),
];

/** A cell is blank where there is no work or its marking is not finished. */
export async function exportGradebook(
  actor: Actor,
  input: { courseId: string; questions: boolean },
) {
  const { course } = await requireCourse(actor, input.courseId, "marker");
  const { columns, rows } = await loadGradebook(actor, input.courseId);
  const parts = columns.map((column) => (input.questions ? partsOf(column) : []));
  const header = columns.flatMap(({ name }, at) => [
    ...(parts[at] ?? []).map(({ title }) => `${name}: ${title}`),
    name,
  ]);
  const body = rows.map(({ student, results, sum }) => [
    ...[student.name, student.email, student.username, student.studentNumber, student.section],
    ...columns.flatMap(({ withheld }, at) => {
      const [standing, blank] = [results[at], withheld ? "Withheld" : null];
      return [
        ...(parts[at] ?? []).map(({ read }) => (standing && read(standing)) ?? blank),
        isExcused(standing) ? "Excused" : (standing?.grade.total ?? blank),
      ];
    }),
    sum,
  ]);
  const identity = ["Name", "Email", "Username", "Student number", "Section"];
  const leftOut = columns.filter(({ withheld }) => withheld).map(({ name }) => name);
  const total = leftOut.length > 0 ? `Total without ${leftOut.join(", ")}` : "Total";
  return { code: course.code, csv: writeCsv([[...identity, ...header, total], ...body]) };
}
