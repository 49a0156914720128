import { randomUUID } from "node:crypto";
import { getTableColumns, type InferInsertModel, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, attempts, marks, runs, submissions, versions } from "@/db/schema";
import { addSource } from "@/lib/assignments/add-source";
import { limitsOf } from "@/lib/assignments/limits";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { createCourse } from "@/lib/courses/create-course";
import { openRoster } from "@/lib/courses/roster";
import { readSource } from "@/lib/dialects/source";
import { digestOf, storeFiles } from "@/lib/storage/files";
import { rebuildStored, toTranscript } from "@/lib/submissions/rebuild";
import { saveTranscript } from "@/lib/submissions/transcript";
import { runOf } from "@/testing/nbgrader";
import { asFile, cellResults, SOURCE, scoresOf, submittedNotebook } from "./notebooks";
import { LABS, OPENED_LAB, type PlannedStudent, RERUN_LAB } from "./plan";

/** So many students have a notebook and a figure of their own in the lab that is opened. */
const OPENED_STUDENTS = 60;

const COMMENT = "Clear, but say why the higher moments are more sensitive to one bad reading.";
const REPAIR = { kind: "renamed", message: "lab (1).ipynb was recognised as lab.ipynb." } as const;

const snakeCase = (key: string) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** As one JSON parameter, which is ten times as fast as drizzle's list of values. */
async function insertAll<T extends PgTable>(table: T, rows: InferInsertModel<T>[]): Promise<void> {
  const keys = Object.keys(getTableColumns(table)).filter((key) => key in only(rows));
  const columns = sql.raw(keys.map((key) => `"${snakeCase(key)}"`).join());
  const json = JSON.stringify(
    rows.map((row: Record<string, unknown>) =>
      Object.fromEntries(keys.map((key) => [snakeCase(key), row[key]])),
    ),
  );
  await db().execute(sql`
    insert into ${table} (${columns})
    select ${columns} from json_populate_recordset(null::${table}, ${json}::text::json)`);
}

async function storeWork(passed: boolean[], name: string) {
  const files = await storeFiles([asFile(submittedNotebook(passed, name))]);
  const { notebooks } = await rebuildStored(readSource([asFile(SOURCE)]), files);
  const transcript = notebooks.map(toTranscript);
  const transcriptHash = await saveTranscript(
    transcript.map((notebook) => ({ ...notebook, run: runOf(notebook, cellResults(passed)) })),
  );
  return { files, digest: digestOf(files), transcriptHash, scores: scoresOf(passed) };
}

/** Work that nobody opens shares its files with all that passes the same tests. */
function workStore() {
  const stored = new Map<string, ReturnType<typeof storeWork>>();
  return (passed: boolean[], name = "a student") => {
    const key = `${passed} ${name}`;
    const work = stored.get(key) ?? storeWork(passed, name);
    stored.set(key, work);
    return work;
  };
}

/** Only the lab that is autograded again is left for the worker to validate. */
async function addLabs(courseId: string): Promise<Current[]> {
  const files = await storeFiles([asFile(SOURCE)]);
  const source = { courseId, name: `Lab ${RERUN_LAB + 1}`, files, origin: "upload" as const };
  const { stored } = await db().transaction((tx) => addSource(tx, source));
  if (!stored) throw new Error("The benchmark's source has errors.");
  return Array.fromAsync({ length: LABS }, async (_, lab) => {
    if (lab === RERUN_LAB) return stored;
    const details = { courseId, name: `Lab ${lab + 1}` };
    const assignment = only(await db().insert(assignments).values(details).returning());
    const own = { id: randomUUID(), assignmentId: assignment.id, validatedAt: new Date() };
    const copy = { ...stored.version, ...own };
    return { assignment, version: only(await db().insert(versions).values(copy).returning()) };
  });
}

type Enrolled = PlannedStudent & { enrolmentId: string };

/** Gives the id of the submission that counts, for each student. */
async function fillLab(
  { assignment, version }: Current,
  lab: number,
  students: Enrolled[],
  store: ReturnType<typeof workStore>,
) {
  const rows = {
    submissions: [] as InferInsertModel<typeof submissions>[],
    attempts: [] as InferInsertModel<typeof attempts>[],
    runs: [] as InferInsertModel<typeof runs>[],
    marks: [] as InferInsertModel<typeof marks>[],
  };
  const assignmentId = assignment.id;
  const finishedAt = new Date();
  const ran = { versionId: version.id, limits: limitsOf(assignment), allOrNothing: false };
  const counted: (string | undefined)[] = [];
  for (const [index, { enrolmentId, name, work: planned }] of students.entries()) {
    const work = planned[lab];
    if (!work) continue;
    const isOpened = lab === OPENED_LAB && index < OPENED_STUDENTS;
    const last = await store(work.passed, isOpened ? name : undefined);
    const former = await store(work.passed.map((passed) => !passed));
    let submissionId = "";
    for (const [before, handedIn] of (work.secondAttempt ? [former, last] : [last]).entries()) {
      submissionId = randomUUID();
      const { digest, files } = handedIn;
      rows.submissions.push({ id: submissionId, assignmentId, digest, files });
      const attempt = { number: before + 1, origin: "upload", submittedAt: finishedAt } as const;
      rows.attempts.push({ assignmentId, enrolmentId, submissionId, ...attempt });
      for (const { scores, transcriptHash } of work.rerun ? [former, handedIn] : [handedIn]) {
        const found = { scores, transcriptHash, repairs: work.repaired ? [REPAIR] : [] };
        rows.runs.push({ ...ran, ...found, submissionId, state: "finished", finishedAt });
      }
    }
    counted[index] = submissionId;
    const written = { submissionId, comment: COMMENT, revision: 1, markerName: "Orla Quill" };
    for (const [questionId, tenths] of work.given) {
      rows.marks.push({ ...written, questionId, points: tenths / 10 });
    }
    if (work.given.size > 0) rows.marks.push({ ...written, questionId: "", points: null });
  }
  await insertAll(submissions, rows.submissions);
  await insertAll(attempts, rows.attempts);
  await Promise.all([insertAll(runs, rows.runs), insertAll(marks, rows.marks)]);
  return { assignmentId, submissionIds: counted };
}

export type SeededCourse = Awaited<ReturnType<typeof seedCourse>>;

/** Writes a term's work straight into the database that is open. */
export async function seedCourse(actor: Actor, students: PlannedStudent[]) {
  const details = { code: "large", title: "Coastal Physics", timeZone: "UTC" };
  const { courseId } = await createCourse(actor, details);
  const enrolled = await db().transaction(async (tx) => {
    const roster = await openRoster(tx, courseId);
    const staged = students.map((each) => ({ ...each, enrolmentId: roster.stage(each).id }));
    await roster.save();
    return staged;
  });
  const store = workStore();
  const labs = await Array.fromAsync(await addLabs(courseId), (current, lab) =>
    fillLab(current, lab, enrolled, store),
  );
  // Over a term, Postgres would have done this by itself.
  await db().execute(sql`vacuum analyze`);
  return { actor, courseId, students, labs };
}

export function labOf({ labs }: SeededCourse, lab: number) {
  return only(labs.slice(lab));
}
