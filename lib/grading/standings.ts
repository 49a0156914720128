import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Earlier, remembered } from "@/db/remember";
import { enrolments } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { BY_NAME } from "@/lib/courses/roster";
import { loadCalendar, loadExceptions } from "@/lib/deadlines/load-terms";
import { type Calendar, resolveTerms } from "@/lib/deadlines/resolve-terms";
import { contendersAmong, countedAmong } from "@/lib/marks/counting";
import { type Grade, gradeOf, turningPoints } from "@/lib/marks/grade";
import type { Policy, Terms } from "@/lib/marks/terms";
import { type Scheme, schemeOf } from "./assessments";
import { loadStandingAttempts, type StandingAttempt, submissionIdsOf } from "./contenders";
import { handleOf, participantNumbers } from "./entries";
import { type Cells, loadSummaries, type Summary } from "./summaries";

export type Person = Awaited<ReturnType<typeof selectPeople>>[number];
export type Work = { attempt: StandingAttempt; summary: Summary };
export type Standing = { student: Person; terms: Terms; work?: Work; grade: Grade };

export type Standings = {
  /** What the tabs show of each `Entry`. */
  rows: (Standing & { handle: string })[];
  /** For each of `people`, in their order. */
  everyone: Standing[];
  /** By submission, for those that may count. */
  summaries: Map<string, Summary>;
};

type Field = Awaited<ReturnType<typeof loadField>>;

type Kept = Standings & {
  scheme: string;
  people: Person[];
  field: Field;
  cells: Cells;
  /** When the clock alone will next change somebody's grade. */
  staleAt: number;
};

async function selectPeople(courseId: string) {
  const { id, userId, role, name, email, username, studentNumber, section } = enrolments;
  const { enrolledAt, droppedAt } = enrolments;
  return db()
    .select({
      ...{ id, userId, role, name, email, username, studentNumber, section },
      ...{ enrolledAt, droppedAt },
    })
    .from(enrolments)
    .where(eq(enrolments.courseId, courseId))
    .orderBy(...BY_NAME);
}

const withPeople = remembered<Person[]>("people", (people) => people.length);

/** Everyone in a course, staff too, by name. It is the same array until the roster changes. */
export const loadPeople = (courseId: string): Promise<Person[]> =>
  withPeople(courseId, async (earlier) =>
    earlier?.changed.size === 0 ? earlier.value : selectPeople(courseId),
  );

/** All that no run and no mark can change. */
async function loadField(assignmentId: string, calendar: Calendar, people: Person[]) {
  const [attemptsOf, exceptions, numbers] = await Promise.all([
    loadStandingAttempts(db(), assignmentId),
    loadExceptions(db(), assignmentId),
    participantNumbers(assignmentId),
  ]);
  const students = resolveTerms(calendar, exceptions, people).map(({ student, terms }) => {
    const contenders = contendersAmong(attemptsOf.get(student.id) ?? [], calendar, terms);
    const hasWork = contenders.length > 0;
    const isListed = hasWork || student.role === "student";
    const handle = isListed ? handleOf(student, numbers, hasWork) : undefined;
    return { student, terms, contenders, handle };
  });
  return { students, submissionIds: submissionIdsOf(students) };
}

/** Derives again only those that are new or have changed. */
async function summariesOf(scheme: Scheme, { submissionIds }: Field, earlier?: Earlier<Kept>) {
  const summaries = new Map<string, Summary>();
  const wanted: string[] = [];
  for (const id of submissionIds) {
    const known = earlier?.changed.has(id) ? undefined : earlier?.value.summaries.get(id);
    if (known) summaries.set(id, known);
    else wanted.push(id);
  }
  const cells: Cells = earlier?.value.cells ?? new Map();
  for (const [id, fresh] of await loadSummaries(scheme, wanted, cells)) summaries.set(id, fresh);
  return { summaries, cells };
}

function lineUp(policy: Policy, { students }: Field, summaries: Kept["summaries"], now: Date) {
  function summaryOf({ submissionId }: StandingAttempt): Summary {
    const summary = summaries.get(submissionId);
    if (!summary) throw new Error(`Submission ${submissionId} has not been summarised.`);
    return summary;
  }
  const at = now.toISOString();
  const everyone = students.map(({ student, terms, contenders, handle }) => {
    const attempt = countedAmong(contenders, summaryOf, policy, terms);
    const work = attempt && { attempt, summary: summaryOf(attempt) };
    const handedIn = work && { submittedAt: attempt.submittedAt, result: work.summary };
    return { student, handle, terms, work, grade: gradeOf(policy, terms, handedIn, at) };
  });
  const staleAt = everyone
    .flatMap(({ work, terms }) => (work ? [] : Object.values(turningPoints(terms))))
    .map((time) => (time ? Date.parse(time) : 0))
    .reduce((next, time) => (time >= now.getTime() ? Math.min(next, time) : next), Infinity);
  const rows = everyone.filter((row): row is typeof row & { handle: string } => !!row.handle);
  return { everyone, rows, staleAt };
}

const withStandings = remembered<Kept>("standings", ({ people }) => people.length);

/** The same students and results as `loadEntries`, fast enough to ask for a course each second. */
export async function loadStandings(current: Current, people: Person[]): Promise<Standings> {
  const assignmentId = current.assignment.id;
  const [rules, calendar] = [schemeOf(current), await loadCalendar(db(), current.assignment)];
  const scheme = JSON.stringify([rules, calendar]);
  return withStandings(assignmentId, async (last) => {
    const earlier = last?.value.scheme === scheme ? last : undefined;
    const kept = earlier?.value.people === people ? earlier : undefined;
    if (kept?.changed.size === 0 && Date.now() <= kept.value.staleAt) return kept.value;
    const now = new Date();
    const field =
      kept && !kept.changed.has(assignmentId)
        ? kept.value.field
        : await loadField(assignmentId, calendar, people);
    const { summaries, cells } = await summariesOf(rules, field, earlier);
    return { scheme, people, field, summaries, cells, ...lineUp(calendar, field, summaries, now) };
  });
}
