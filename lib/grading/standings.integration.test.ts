import { sql } from "drizzle-orm";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { packList, unpackList } from "@/lib/submissions/packed-list";
import { newAssignment, type TestAssignment } from "@/testing/course";
import { answered } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { manualCell, notebookOf, prose, testCell, write } from "@/testing/nbgrader";
import { anyScribble } from "@/testing/scribbles";
import { type Entry, loadEntries } from "./entries";
import { getGradebook } from "./get-gradebook";
import { packGradebook, unpackGradebook } from "./packed-gradebook";
import { loadPeople, loadStandings } from "./standings";

withDatabase();

const SOURCE = notebookOf([testCell("test", 3, "assert True"), manualCell(prose("why", "So."), 4)]);

async function newClass(): Promise<TestAssignment> {
  const hw = await newAssignment({ "hw.ipynb": writeIpynb(SOURCE) });
  const files = ["ada", "bo", "cy"].map((n) => [`${n}.ipynb`, answered(SOURCE, write("why", n))]);
  await hw.importFiles(Object.fromEntries(files));
  await hw.enrol("Dee Absent");
  return hw;
}

const currentOf = async (hw: TestAssignment) => only(await currentAssignments(hw.courseId));
const overTheWire = <T>(value: T): T => JSON.parse(JSON.stringify(value));

function plainRow({ student: { id, name, email, section }, handle, work, grade }: Entry) {
  const student = { id, name, email, section, handle };
  if (!work) return { student, submission: null };
  const { submissionId, attempt, draft, team, failure, submittedAt, run, result, scores } = work;
  const submission = {
    ...{ id: submissionId, attempt, draft, team, failure, ...result },
    submittedAt: submittedAt?.toISOString() ?? null,
    late: grade.late !== null,
    total: grade.total,
    repairs: run?.repairs?.map(({ message }) => message) ?? [],
    unreadable: run?.unreadable ?? null,
    questions: result.questions.map((q) => ({ ...q, state: scores.get(q.id)?.state ?? null })),
  };
  return { student, submission };
}

/** `loadEntries` remembers nothing. */
async function expectTabsToBePlain(hw: TestAssignment): Promise<void> {
  const current = await currentOf(hw);
  const [entries, list, gradebook, pipeline] = await Promise.all([
    loadEntries(current),
    listSubmissions(hw.instructor, hw.assignmentId),
    getGradebook(hw.instructor, hw.courseId),
    getPipeline(hw.instructor, hw.assignmentId),
  ]);
  expect(list.rows.map(({ grade, ...row }) => row)).toEqual(entries.map(plainRow));
  const { rows } = await loadStandings(current, await loadPeople(hw.courseId));
  const own = ({ terms, grade }: Entry) => ({ terms, grade });
  expect(rows.map(own)).toEqual(entries.map(own));
  const work = entries.flatMap(({ student, work }) => (work ? [{ ...student, ...work }] : []));
  const graded = entries.filter(
    ({ grade }) => (grade.state !== "awaited" && grade.state !== "missing") || grade.total === 0,
  );
  const listed = new Set(entries.map(({ student }) => student.id));
  expect(gradebook.students.filter(({ id, marks }) => listed.has(id) && marks[0])).toMatchObject(
    graded.map(({ student: { id }, work, grade: { state, total } }) => ({
      id,
      marks: [{ status: state === "handed_in" ? work?.result.status : state, total }],
    })),
  );
  expect(pipeline).toMatchObject({
    students: entries.filter(({ work, terms }) => work || !terms.excused).length,
    submitted: work.length,
    autograded: work.filter(({ result }) => result.auto !== null).length,
    marked: work.filter(({ result }) => result.total !== null).length,
    failed: work.filter(({ failure }) => failure).length,
  });
  expect(unpackList(overTheWire(packList(list)))).toEqual(list);
  expect(unpackGradebook(overTheWire(packGradebook(gradebook)))).toEqual(gradebook);
}

test("the tabs show what a plain read gives, after any writes, even with reads among them", async () => {
  const steps = fc.array(fc.array(anyScribble, { minLength: 1, maxLength: 3 }), {
    minLength: 25,
    maxLength: 25,
  });
  const holds = fc.asyncProperty(steps, async (all) => {
    const hw = await newClass();
    for (const scribbles of all) {
      const reads = [];
      for (const { sqlFor } of scribbles) {
        reads.push(hw.rows());
        await db().execute(sqlFor(hw.assignmentId));
      }
      await Promise.all(reads);
      await expectTabsToBePlain(hw);
    }
  });
  await fc.assert(holds, { numRuns: 4, endOnFailure: true });
});

test("a mark that was written first but committed last is seen", async () => {
  const hw = await newClass();
  const { id } = await hw.workOf("ada");
  const manuals = async () => (await hw.rows()).map(({ submission }) => submission?.manual);
  await db().transaction(async (slow) => {
    await slow.execute(sql`insert into marks values (${id}, 'why', 1, '', 1, 'Orla')`);
    await hw.mark("bo", "why", 2);
    expect(await manuals()).toEqual([null, 2, null, undefined]);
    await hw.mark("cy", "why", 3);
    expect(await manuals()).toEqual([null, 2, 3, undefined]);
  });
  expect(await manuals()).toEqual([1, 2, 3, undefined]);
});

test("a change is seen even if its record has been truncated away", async () => {
  const hw = await newClass();
  await hw.mark("ada", "why", 4);
  await db().execute(sql`truncate changes`);
  expect((await hw.workOf("ada")).manual).toBe(4);
});

test("only the submission that changed is derived again", async () => {
  const hw = await newClass();
  const current = await currentOf(hw);
  const people = await loadPeople(hw.courseId);
  const before = (await loadStandings(current, people)).summaries;
  await hw.mark("bo", "why", 2);
  const after = [...(await loadStandings(current, people)).summaries];
  const derived = after.filter(([id, summary]) => summary !== before.get(id));
  expect(derived.map(([id]) => id)).toEqual([(await hw.workOf("bo")).id]);
});
