import { and, desc, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { type Earlier, remembered } from "@/db/remember";
import { attempts, enrolments, submissions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { type Scheme, schemeOf } from "./assessments";
import { BY_NAME, handleOf, participantNumbers } from "./entries";
import { type Cells, loadSummaries, type Summary } from "./summaries";

export type Person = Awaited<ReturnType<typeof selectPeople>>[number];
type Attempts = Awaited<ReturnType<typeof loadAttempts>>;
export type Work = { attempt: Attempts["counted"][number]; summary: Summary };

export type Standings = {
  /** What the tabs show of each `Entry`. */
  rows: { student: Person; handle: string; work?: Work }[];
  /** For each of `people`, in their order. */
  work: (Work | undefined)[];
  /** By submission, for those that count. */
  summaries: Map<string, Summary>;
};

type Kept = Standings & { scheme: string; people: Person[]; handedIn: Attempts; cells: Cells };

async function selectPeople(courseId: string) {
  const { id, userId, role, name, email, username, studentNumber, section } = enrolments;
  return db()
    .select({ id, userId, role, name, email, username, studentNumber, section })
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

async function loadAttempts(assignmentId: string) {
  const { enrolmentId, submissionId, number, submittedAt, draft } = attempts;
  const columns = { enrolmentId, submissionId, number, submittedAt, draft, team: submissions.team };
  const found = await db()
    .selectDistinctOn([enrolmentId], columns)
    .from(attempts)
    .innerJoin(submissions, eq(submissions.id, submissionId))
    .where(and(eq(attempts.assignmentId, assignmentId), isNull(attempts.withdrawnAt)))
    .orderBy(enrolmentId, desc(number));
  const counted = found.map((row) => ({ ...row, submittedAt: row.submittedAt?.toISOString() }));
  return { counted, numbers: await participantNumbers(assignmentId) };
}

/** Derives again only those that are new or have changed. */
async function summariesOf(scheme: Scheme, { counted }: Attempts, earlier?: Earlier<Kept>) {
  const summaries = new Map<string, Summary>();
  const wanted: string[] = [];
  for (const { submissionId: id } of counted) {
    const known = earlier?.changed.has(id) ? undefined : earlier?.value.summaries.get(id);
    if (known) summaries.set(id, known);
    else wanted.push(id);
  }
  const cells: Cells = earlier?.value.cells ?? new Map();
  for (const [id, fresh] of await loadSummaries(scheme, wanted, cells)) summaries.set(id, fresh);
  return { summaries, cells };
}

function lineUp(people: Person[], { counted, numbers }: Attempts, summaries: Kept["summaries"]) {
  const attemptOf = new Map(counted.map((attempt) => [attempt.enrolmentId, attempt]));
  const work = people.map(({ id }) => {
    const attempt = attemptOf.get(id);
    const summary = attempt && summaries.get(attempt.submissionId);
    return summary && { attempt, summary };
  });
  const rows = people.flatMap((student, index) => {
    const theirs = work[index];
    const handle = handleOf(student, numbers, theirs !== undefined);
    return handle && (theirs || student.role === "student")
      ? { student, handle, work: theirs }
      : [];
  });
  return { rows, work };
}

const withStandings = remembered<Kept>("standings", ({ people }) => people.length);

/** The same students and results as `loadEntries`, fast enough to ask for a course each second. */
export function loadStandings(current: Current, people: Person[]): Promise<Standings> {
  const assignmentId = current.assignment.id;
  const rules = schemeOf(current);
  const scheme = JSON.stringify(rules);
  return withStandings(assignmentId, async (last) => {
    const earlier = last?.value.scheme === scheme ? last : undefined;
    if (earlier?.changed.size === 0 && earlier.value.people === people) return earlier.value;
    const handedIn =
      earlier && !earlier.changed.has(assignmentId)
        ? earlier.value.handedIn
        : await loadAttempts(assignmentId);
    const { summaries, cells } = await summariesOf(rules, handedIn, earlier);
    return { scheme, people, handedIn, summaries, cells, ...lineUp(people, handedIn, summaries) };
  });
}
