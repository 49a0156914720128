import { eq } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { runs } from "@/db/schema";
import { updateSettings } from "@/lib/assignments/update-settings";
import { acceptInvitation } from "@/lib/auth/accept-invitation";
import { requireAssignment } from "@/lib/auth/access";
import { type Actor, operator } from "@/lib/auth/actor";
import { invitePerson } from "@/lib/auth/invite";
import { importRoster } from "@/lib/courses/import-roster";
import { messageOf } from "@/lib/errors";
import { exportFeedback } from "@/lib/feedback/export-feedback";
import { getFeedback } from "@/lib/feedback/get-feedback";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { exportGradebook, getGradebook } from "@/lib/grading/get-gradebook";
import { getScripts } from "@/lib/grading/get-scripts";
import { getStudent } from "@/lib/grading/get-student";
import { showAnswers } from "@/lib/groups/show-answers";
import { getErrors } from "@/lib/insight/get-errors";
import { recordFailure } from "@/lib/jobs/failures";
import { getQueueStatus } from "@/lib/jobs/get-queue-status";
import { startWorker } from "@/lib/jobs/worker";
import { exportMoodle } from "@/lib/lms/export-moodle";
import { requestRegrade } from "@/lib/regrades/request-regrade";
import { setRegradeWindow } from "@/lib/regrades/set-window";
import { getPair } from "@/lib/similarity/get-pair";
import { addSubmission } from "@/lib/submissions/add-submission";
import { getOriginal, getRenderedSubmission } from "@/lib/submissions/get-submission";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { assignmentIn, newAssignment, newUser, tokenOf } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { download } from "@/testing/course-moodle";
import { withDatabase } from "@/testing/database";
import { fakeMoodle } from "@/testing/moodle";
import {
  cluesTo,
  foundIn,
  SECRET_CLASS,
  SECRET_ROSTER,
  type SecretStudent,
  SIGNED_SOURCE,
  signedBy,
} from "@/testing/secret-class";
import { useCases as casesAimedAt } from "@/testing/use-cases/all";
import type { UseCase } from "@/testing/use-cases/case";
import { DEFAULT_SETTINGS } from "@/testing/use-cases/course";
import { zipOf } from "@/testing/zip";
import { identifyAuthor, lookUpStudent } from "./look-up";
import { getAnonymityRecord } from "./record";

withDatabase();

const [ZORVINA, TEAMMATE, UNREADABLE, ZIPPER, FAILED, ABSENT] = SECRET_CLASS;
const AUTHORS = [ZORVINA, UNREADABLE, ZIPPER, FAILED];
const TEAMS = { Wombatrons: 71, Gryphonettes: 72 };
const HANDED_IN_ON = "2026-03-17";

async function markedClass() {
  const hw = await newAssignment(SIGNED_SOURCE);
  const { instructor, courseId, assignmentId } = hw;
  const uploadId = only(await hw.upload({ "roster.csv": SECRET_ROSTER }));
  await importRoster(instructor, { courseId, uploadId, preview: false });
  const inMoodle = ({ name, email, file }: SecretStudent, group: string, text?: string) => ({
    ...{ name, email, group, submittedAt: `${HANDED_IN_ON}T09:41` },
    files: text ? { [`${file}.ipynb`]: text } : undefined,
  });
  const people = [
    inMoodle(ZORVINA, "Wombatrons", signedBy(ZORVINA)),
    inMoodle(TEAMMATE, "Wombatrons"),
    inMoodle(UNREADABLE, "Gryphonettes", "{ cut short"),
  ];
  await hw.importFiles(download(fakeMoodle({ people, groups: TEAMS })), { autograde: true });
  const { file, name } = ZIPPER;
  const zipped = {
    [`${name}/hw.ipynb`]: signedBy({ ...ZIPPER, file: "hw" }, ` From ${ZORVINA.name}.`),
    [`${name}/${file}.ipynb`]: "{",
  };
  await hw.handIn(name, { [`${file}.zip`]: zipOf(zipped) });
  const stop = await startWorker(2);
  await hw.settle().finally(stop);
  await hw.handIn(FAILED.name, { [`${FAILED.file}.ipynb`]: signedBy(FAILED) });
  const submissionId = (await hw.workOf(FAILED.name)).id;
  const runId = only(await db().select().from(runs).where(eq(runs.submissionId, submissionId))).id;
  const reason = `ENOSPC: no space left, open '/work/${FAILED.name}/${FAILED.file}.ipynb'`;
  await recordFailure({ kind: "run", runId }, "system", reason);
  for (const { name, mark } of AUTHORS) await hw.mark(name, "why", mark, "Nearly.");

  const rows = await hw.rows();
  const rowOf = ({ name }: SecretStudent) => only(rows.filter((row) => row.student.name === name));
  const idsOf = (author: SecretStudent, student = author) => ({
    ...{ courseId, assignmentId, uploadId },
    submissionId: rowOf(author).submission?.id ?? "",
    enrolmentId: rowOf(student).student.id,
  });
  const zorvina = await newUser(ZORVINA.name);
  await acceptInvitation(
    zorvina,
    tokenOf(await invitePerson(instructor, idsOf(ZORVINA).enrolmentId)),
  );
  await releaseFeedback(instructor, { assignmentId, released: true });
  await setRegradeWindow(instructor, { assignmentId, until: "2999-01-01T12:00" });
  const { enrolmentId } = idsOf(ZORVINA);
  const plea = `Please look again. Thanks, ${ZORVINA.name}`;
  await requestRegrade(zorvina, { assignmentId, enrolmentId, questionId: "why", reason: plea });

  const set = (anonymous?: boolean) =>
    updateSettings(instructor, { ...DEFAULT_SETTINGS, assignmentId, anonymous });
  await set(true);
  const marker = await hw.join("Mei Sato", "marker");
  const { scripts } = await getScripts(marker, assignmentId);
  const aliasOf = (author: SecretStudent) =>
    only(scripts.filter(({ id }) => id === idsOf(author).submissionId)).name;
  return { ...hw, zorvina, marker, set, idsOf, aliasOf };
}

let hw: Awaited<ReturnType<typeof markedClass>>;
beforeAll(async () => {
  hw = await markedClass();
}, 180_000);

/** Everything in a result, however it is held. */
async function textOf(value: unknown): Promise<string> {
  if (value instanceof Uint8Array) return Buffer.from(value).toString();
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== "object" || value === null) return String(value);
  const isList = Symbol.iterator in value || Symbol.asyncIterator in value;
  const parts = isList ? (value as AsyncIterable<unknown>) : Object.entries(value);
  return (await Array.fromAsync(parts, textOf)).join("\n");
}

const identityOf = (who: SecretStudent) => [...cluesTo(who), hw.idsOf(who).enrolmentId];
const workOf = (who: SecretStudent) => [
  hw.idsOf(who).submissionId,
  hw.aliasOf(who),
  `${who.mark}`.slice(1),
];

/**
 * The use cases that connect a person with work. A result does if it holds both; or if, asked about
 * one submission, it names just its author; or if, asked about any one student, it holds just their work.
 */
async function leaks(actor: Actor, wanted: (useCase: UseCase) => boolean) {
  const { shuffleKey } = (await requireAssignment(actor, hw.assignmentId, "marker")).assignment;
  const found = new Set<string>();
  const byStudent: string[] = [];
  for (const [index, author] of AUTHORS.entries()) {
    const student = AUTHORS.at(index - 1) ?? author;
    for (const { name, call } of casesAimedAt(hw.idsOf(author, student)).filter(wanted)) {
      const text = await call(actor).then(textOf, messageOf);
      const has = (clues: string[]) => foundIn(text, clues).length > 0;
      const named = SECRET_CLASS.filter((who) => has(identityOf(who)));
      const worked = AUTHORS.filter((who) => has(workOf(who)));
      if (named.length > 0 && worked.length > 0) found.add(name);
      if (named.includes(author) && !named.includes(student)) found.add(name);
      if (has([shuffleKey, HANDED_IN_ON, ...Object.keys(TEAMS)])) found.add(name);
      if (worked.length === 1 && worked[0] === student) byStudent.push(name);
    }
  }
  const isRepeated = (name: string, at: number) => byStudent.indexOf(name) < at;
  return [...new Set([...found, ...byStudent.filter(isRepeated)])].sort();
}

const isRead = ({ name }: UseCase) => /^(get|list|export|preview|identify|lookUp|find)/.test(name);

test("the search for leaks finds them while marking is not anonymous", async () => {
  await hw.set(false);
  const telling = ["getGradebook", "getOriginal", "getRunLogs", "getScripts", "listFeedback"];
  const found = await leaks(hw.marker, ({ name }) => telling.includes(name));
  await hw.set(true);
  expect(found).toEqual(telling);
});

test("an instructor connects work with a person only on the record", async () => {
  expect(await leaks(hw.instructor, isRead)).toEqual([
    "exportMoodle",
    "identifyAuthor",
    "lookUpStudent",
  ]);
  const { failures } = await getQueueStatus({ ...hw.instructor, isAdmin: true });
  expect(failures).toMatchObject([{ cause: "ENOSPC: no space left, open (a file)" }]);
});

test("errors and answers that are shown across the class name nobody", async () => {
  const question = { assignmentId: hw.assignmentId, questionId: "peak-test" };
  const submissionIds = AUTHORS.map((who) => hw.idsOf(who).submissionId);
  const [a = "", , b = ""] = submissionIds;
  for (const shown of [
    getErrors(hw.marker, question),
    showAnswers(hw.marker, { ...question, submissionIds }),
    getPair(hw.marker, { ...question, a, b }),
  ]) {
    const text = await textOf(await shown);
    expect(text).toContain("OSError");
    expect(foundIn(text, SECRET_CLASS.flatMap(cluesTo))).toEqual([]);
  }
});

test("the table has a row for each submission, in the pile's order", async () => {
  const { rows } = await listSubmissions(hw.marker, hw.assignmentId);
  expect(rows.map(({ student }) => student.name)).toEqual(AUTHORS.map(hw.aliasOf).sort());
  expect(rows.map(({ submission }) => submission?.status).sort()).toEqual([
    "failed",
    "marked",
    "marked",
    "unreadable",
  ]);
});

test("notebooks keep their lines, and files go by alias", async () => {
  const shown = await textOf(
    await getRenderedSubmission(hw.marker, hw.idsOf(ZORVINA).submissionId),
  );
  expect(shown).toContain('NAME = "REDACTED"\nCOLLABORATORS = ""\nprint(NAME)');
  expect(shown).toContain("/home/REDACTED/file-1.ipynb");
  const pathsOf = async (who: SecretStudent) =>
    (await getOriginal(hw.marker, hw.idsOf(who).submissionId)).files.map(({ path }) => path);
  expect(await pathsOf(ZORVINA)).toEqual([`hw ${hw.aliasOf(ZORVINA)}.ipynb`]);
  expect(await pathsOf(ZIPPER)).toEqual(["hw.ipynb", "file-2.ipynb"]);
  const { files } = await exportFeedback(hw.marker, hw.assignmentId);
  expect(await Array.fromAsync(files, ({ path }) => path)).toEqual(
    AUTHORS.map((who) => `${hw.aliasOf(who)}.html`).sort(),
  );
});

test("marks are withheld alike for all, and totals hold only the other assignments", async () => {
  await hw.drop(ESSAY_SOURCE, { name: "open" });
  const open = await assignmentIn(hw, "open");
  await open.handIn(ZORVINA.name, { "hw.ipynb": essay("One.") });
  await open.mark(ZORVINA.name, "why", 4);
  const { students, max } = await getGradebook(hw.instructor, hw.courseId);
  expect(students.map(({ marks }) => marks[0])).toEqual(
    SECRET_CLASS.map(() => ({ status: "withheld", total: null })),
  );
  expect([students.at(-1)?.sum, max]).toEqual([4, 10]);
  const { csv } = await exportGradebook(hw.instructor, { courseId: hw.courseId, questions: false });
  expect(csv).toContain('hw,open,"Total without hw"');
  expect(csv).toContain(`${ZORVINA.section},Withheld,4,4`);
  const [present, absent] = await Promise.all(
    [ZORVINA, ABSENT].map((who) => getStudent(hw.marker, hw.idsOf(who).enrolmentId)),
  );
  expect(present?.assignments[0]).toMatchObject({ withheld: true, attempts: [] });
  expect(absent?.assignments[0]).toEqual(present?.assignments[0]);
});

test("students and the command line see names as before", async () => {
  const { feedback } = await getFeedback(hw.zorvina, hw.idsOf(ZORVINA));
  expect(feedback).toMatchObject({ student: ZORVINA.name, total: ZORVINA.mark });
  expect(await textOf(feedback.notebooks)).toContain(ZORVINA.email);
  const { rows } = await listSubmissions(await operator(), hw.assignmentId);
  expect(rows.map(({ student }) => student.name)).toEqual(
    SECRET_CLASS.map(({ name }) => name).sort(),
  );
});

test("look-ups and switches are recorded, and other settings leave the switch alone", async () => {
  const { instructor, assignmentId } = hw;
  const earlier = await getAnonymityRecord(instructor, assignmentId);
  const { alias, authors } = await identifyAuthor(instructor, hw.idsOf(ZORVINA));
  expect(authors.map(({ name }) => name)).toEqual([TEAMMATE.name, ZORVINA.name]);
  expect((await lookUpStudent(instructor, hw.idsOf(TEAMMATE))).counted?.alias).toBe(alias);
  expect((await lookUpStudent(instructor, hw.idsOf(ABSENT))).counted).toBeNull();
  for (const anonymous of [undefined, true, false, undefined, true]) await hw.set(anonymous);
  await exportMoodle(instructor, { assignmentId, comments: "keep" });
  const record = await getAnonymityRecord(instructor, assignmentId);
  const whom = (...all: SecretStudent[]) =>
    all.map(({ name, email }) => `${name} (${email})`).join(", ");
  expect(record.filter(({ kind }) => kind === "export")).toHaveLength(1);
  expect(record.slice(0, -earlier.length).filter(({ kind }) => kind !== "export")).toMatchObject([
    { kind: "on", who: instructor.name, whom: null },
    { kind: "off" },
    { kind: "student", whom: whom(ABSENT) },
    { kind: "student", whom: whom(TEAMMATE) },
    { kind: "author", who: instructor.name, whom: whom(TEAMMATE, ZORVINA) },
  ]);
});

test("nothing that a marker can call connects work with a person", async () => {
  expect(await leaks(hw.marker, ({ least }) => least !== "instructor")).toEqual([]);
});

test("aliases outlast a newer attempt, an arrival and a departure", async () => {
  const { instructor, assignmentId } = hw;
  const handIn = async (who: SecretStudent) => {
    const uploadIds = await hw.upload({ "hw.ipynb": signedBy(who, " Or so.") });
    await addSubmission(instructor, { ...hw.idsOf(who), uploadIds });
  };
  await handIn(ZIPPER);
  await handIn(ABSENT);
  await withdrawAttempt(instructor, { ...hw.idsOf(FAILED), number: 1, withdrawn: true });
  expect((await getAnonymityRecord(instructor, assignmentId))[0]).toMatchObject({
    kind: "attempt",
  });
  const newcomer = (await lookUpStudent(instructor, hw.idsOf(ABSENT))).counted?.alias;
  const { scripts } = await getScripts(hw.marker, assignmentId);
  expect(scripts.map(({ name }) => name)).toEqual(
    [...[ZORVINA, UNREADABLE, ZIPPER].map(hw.aliasOf), newcomer].sort(),
  );
  expect(scripts.map(({ id }) => id)).not.toContain(hw.idsOf(ZIPPER).submissionId);
});
