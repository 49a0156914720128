import { eq } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { assignments, attempts } from "@/db/schema";
import { previewFeedback } from "@/lib/anonymity/feedback";
import { getArtefacts } from "@/lib/artefacts/export-artefacts";
import { type RulesChange, type TermsChange, writeRules, writeTerms } from "@/lib/deadlines/write";
import { getFeedback } from "@/lib/feedback/get-feedback";
import { renderFeedback } from "@/lib/render/feedback";
import { assignmentIn, newAssignment, newCourse, type TestAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { download, sendBack, writer } from "@/testing/course-moodle";
import { withDatabase } from "@/testing/database";
import { fakeMoodle } from "@/testing/moodle";
import { wordsOf } from "@/testing/render";
import { DUE, hoursLate, rateOf } from "@/testing/terms";
import { autograde } from "./autograde";
import { exportGradebook, getGradebook } from "./get-gradebook";
import { getStudent } from "./get-student";

withDatabase();

const setRules = ({ instructor, assignmentId }: TestAssignment, change: RulesChange) =>
  db().transaction((tx) => writeRules(tx, instructor, assignmentId, change));

async function setTerms(hw: TestAssignment, who: string, change: TermsChange) {
  const whose = { assignmentId: hw.assignmentId, enrolmentId: (await hw.rowOf(who)).student.id };
  await db().transaction((tx) => writeTerms(tx, hw.instructor, whose, change));
  return whose;
}

async function handedInAt(hw: TestAssignment, who: string, hours: number) {
  const isIt = eq(attempts.submissionId, (await hw.workOf(who)).id);
  await db()
    .update(attempts)
    .set({ submittedAt: new Date(hoursLate(hours)) })
    .where(isIt);
}

test("every page and export has the same total, and moving a date corrects them all", async () => {
  const people = ["Ines Varga", "Kofi Addo", "Mei Sato"].map((name) => writer(name));
  const [ines, kofi, mei, zed] = [...people.map(({ name }) => name), "Zed Orr"];
  const moodle = fakeMoodle({ people: [...people, writer(zed, { files: undefined })] });
  const hw = await newAssignment(ESSAY_SOURCE);
  await hw.importFiles(download(moodle));
  for (const who of [ines, kofi, mei]) {
    await hw.mark(who, "why", 8);
    await handedInAt(hw, who, who === kofi ? -1 : 30);
  }
  await setRules(hw, { dueAt: new Date(DUE), penalty: rateOf(), missingIsZero: true });
  const whose = await setTerms(hw, ines, { adjustment: 0.5, adjustmentReason: "<b>Led</b>" });
  await setTerms(hw, mei, { excused: true });

  const csv = async () => (await exportGradebook(hw.instructor, { ...hw, questions: true })).csv;
  expect(
    (await csv())
      .trim()
      .split(/\r?\n/)
      .map((line) => line.replaceAll('"', "").split(",").slice(5).join()),
  ).toEqual([
    "hw: why,hw: late penalty,hw: individual adjustment,hw,Total",
    ...["8,-1.6,0.5,6.9,6.9", "8,0,0,8,8", "8,0,0,Excused,", ",,,0,0"],
  ]);
  expect((await getGradebook(hw.instructor, hw.courseId)).students[2]).toMatchObject({ max: 0 });
  expect(await hw.rowOf(ines)).toMatchObject({
    submission: { total: 6.9, late: true },
    grade: { penalty: 1.6 },
  });
  expect(wordsOf(renderFeedback((await getFeedback(hw.instructor, whose)).feedback))).toMatch(
    /Total 6.9 \/ 10.*8 Earned by the work.*\u22121.6 30 h late.*\+0.5 Individual adjustment: <b>Led<\/b>/,
  );
  const submissionId = (await hw.workOf(ines)).id;
  const [summary] = (await getArtefacts(hw.instructor, { submissionId, only: "summary" })).files;
  expect(Buffer.from(summary?.bytes ?? "").toString()).toContain("Total: 6.9 out of 10. 30 h late");
  const recordOf = async (who: string) =>
    (await getStudent(hw.instructor, (await hw.rowOf(who)).student.id)).assignments[0];
  expect([await recordOf(mei), await recordOf(zed)]).toMatchObject([
    { excused: true },
    { missingIsZero: true },
  ]);
  const { received } = await sendBack(hw, moodle);
  expect(received.map(([grade]) => grade)).toEqual([69, 80, null, 0]);

  await setRules(hw, { dueAt: new Date(hoursLate(7)) });
  expect((await hw.workOf(ines)).total).toBe(7.7);
  const { id } = await hw.workOf(ines);
  await db()
    .update(assignments)
    .set({ anonymous: true })
    .where(eq(assignments.id, hw.assignmentId));
  expect((await hw.rows()).map(({ submission, grade }) => [submission?.total, grade])).toEqual(
    people.map(() => [8, undefined]),
  );
  const preview = await previewFeedback(hw.instructor, id);
  expect([preview.total, preview.reckoning, preview.isBeforeSteps]).toEqual([8, undefined, true]);
});

test("missing work becomes a zero when its time comes, with nothing written", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  await hw.enrol("Zed Orr");
  await setRules(hw, { dueAt: new Date(Date.now() + 3_600_000), missingIsZero: true });
  expect((await hw.rowOf("Zed Orr")).grade).toBeUndefined();
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 7_200_000 });
  expect((await hw.rowOf("Zed Orr")).grade).toMatchObject({ state: "missing", total: 0 });
});

test("under the best-attempt rule every attempt is autograded", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  for (const answer of ["Wind", "Moon"]) await hw.importFiles({ "ada.ipynb": essay(answer) });
  expect(await autograde(hw.instructor, hw)).toEqual({ queued: 1 });
  await setRules(hw, { counting: "best" });
  expect(await autograde(hw.instructor, hw)).toEqual({ queued: 1 });
});

test("a course folder's penalty applies when it changes, and does not undo a change made here", async () => {
  const course = await newCourse();
  const due = Date.parse(DUE) / 1000;
  async function drop(perDay: number, times = `{"ada": ${due + 3600}}`) {
    const { assignments } = await course.drop({
      "mograder.toml": `[penalties]\nenabled = true\nper_day = ${perDay}\n[[assignments]]\nname = "hw"\nduedate = ${due}`,
      "source/hw/hw.ipynb": ESSAY_SOURCE["hw.ipynb"],
      "submitted/hw/ada.ipynb": essay("Moon"),
      "submitted/hw/.fetch_metadata.json": times,
    });
    return assignments[0]?.configNote;
  }
  expect(await drop(10, "{}")).toMatch(
    /due 27 Mar 2026, 17:00.*now applies.*no time for 1 submission/,
  );
  const hw = await assignmentIn(course, "hw");
  await hw.mark("ada", "why", 10);
  expect([await drop(10), (await hw.workOf("ada")).total]).toEqual([undefined, 9]);
  await drop(30);
  expect((await hw.workOf("ada")).total).toBe(7);
  await setRules(hw, { dueAt: new Date(hoursLate(2)) });
  expect(await drop(30)).toContain("is kept");
  expect((await hw.workOf("ada")).total).toBe(10);
});
