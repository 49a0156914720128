import { globSync, readFileSync } from "node:fs";
import { eq } from "drizzle-orm";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { releaseChecks } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import { operator } from "@/lib/auth/actor";
import { recordFailure } from "@/lib/jobs/failures";
import { getQueueStatus } from "@/lib/jobs/get-queue-status";
import { startWorker } from "@/lib/jobs/worker";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { checkRelease } from "@/lib/release-run/checks";
import { loadFiles } from "@/lib/storage/files";
import { applyProposal } from "@/lib/versions/apply-proposal";
import { loadWorkingSource } from "@/lib/versions/proposals";
import { SUMS_SOURCE } from "@/testing/cli-course";
import { assignmentIn, newAssignment, newCourse, type TestAssignment } from "@/testing/course";
import { withDatabase } from "@/testing/database";
import * as nb from "@/testing/nbgrader";
import { chooseDialect, editCell, setPoints } from "./edit-source";
import { getSourcePreview, getSourceStatus } from "./get-source";

withDatabase();

const path = "hw.ipynb";
let hw: TestAssignment;
let stopWorker: (() => Promise<void>) | undefined;

beforeAll(async () => {
  hw = await newAssignment({ [path]: SUMS_SOURCE, "numbers.csv": "1,2\n" });
});
afterAll(() => stopWorker?.());

const statusOf = (of: TestAssignment) => getSourceStatus(of.instructor, of.assignmentId);
const notebookOf = async (of: TestAssignment) =>
  only((await getSourcePreview(of.instructor, of.assignmentId)).notebooks);

async function workingOf({ instructor, assignmentId }: TestAssignment) {
  const { assignment } = await requireAssignment(instructor, assignmentId, "marker");
  const working = await loadWorkingSource(db(), assignment);
  const texts = (await loadFiles(working.files)).map(({ bytes }) => Buffer.from(bytes).toString());
  return { ...working, texts };
}

const editHalf = (from: string, text: string) =>
  editCell(hw.instructor, { ...hw, path, cellId: "half", from, text });
const setDouble = (from: number, points: string) =>
  setPoints(hw.instructor, { ...hw, path, questionId: "double", from, points });

test("a refused edit names its cause and proposes nothing", async () => {
  await expect(editHalf("assert half == 2.5", "### BEGIN HIDDEN TESTS")).rejects.toThrow(
    "hw.ipynb, cell 5: BEGIN HIDDEN TESTS has no END HIDDEN TESTS",
  );
  const causes = { "": "Type a number", two: "Type a number", "-1": "between 0", "1,000": "comma" };
  for (const [typed, cause] of Object.entries(causes)) {
    await expect(setDouble(2, typed)).rejects.toThrow(cause);
  }
  const wrong = { ...hw, path, from: null, dialect: "mograder" };
  await expect(chooseDialect(hw.instructor, wrong)).rejects.toThrow("cannot be read as mograder");
  expect(await statusOf(hw)).toMatchObject({ isProposal: false, canEdit: true, check: null });
});

test("edits made at once all reach the proposal, and change nothing else", async () => {
  await Promise.all([editHalf("assert half == 2.5", "assert twice"), setDouble(2, "3,5")]);
  expect((await workingOf(hw)).texts.toSorted()).toEqual([
    "1,2\n",
    SUMS_SOURCE.replace("half == 2.5", "twice").replace('"points": 2,', '"points": 3.5,'),
  ]);
  const marker = await hw.join("Mina Roe", "marker");
  expect(await getSourceStatus(marker, hw.assignmentId)).toMatchObject({
    isProposal: true,
    version: 1,
    canEdit: false,
  });
});

test("a colleague's change to the same thing is not overwritten", async () => {
  const conflict = { code: "conflict" };
  await expect(editHalf("assert half == 2.5", "assert half")).rejects.toMatchObject(conflict);
  await expect(setDouble(2, "9")).rejects.toThrow("Somebody has made it 3.5");
});

test("the release is run through the queue, and its result lasts as long as the source", async () => {
  const check = async () => (await statusOf(hw)).check;
  await checkRelease(hw.instructor, hw.assignmentId);
  await checkRelease(hw.instructor, hw.assignmentId);
  expect(await check()).toMatchObject({ state: "queued", noWorker: expect.any(String) });
  const { queues } = await getQueueStatus(await operator());
  // The version's validation, the proposal's, and one run of the release.
  expect(queues.find(({ courseId }) => courseId === hw.courseId)?.waiting).toBe(3);

  const { id } = only(
    await db().select().from(releaseChecks).where(eq(releaseChecks.assignmentId, hw.assignmentId)),
  );
  await recordFailure({ kind: "check-release", checkId: id }, "system");
  expect(await check()).toMatchObject({ state: "failed", fault: "system", surprises: [] });

  await checkRelease(hw.instructor, hw.assignmentId);
  stopWorker = await startWorker(2);
  const isOver = async () => {
    const { check, validating } = await statusOf(hw);
    return check?.state === "finished" && !validating;
  };
  await vi.waitUntil(isOver, { timeout: 120_000, interval: 100 });
  const result = { surprises: [{ kind: "free_marks", cell: 5 }] };
  expect(await check()).toMatchObject(result);
  await stopWorker();
  stopWorker = undefined;

  const proposalId = (await workingOf(hw)).token;
  await applyProposal(hw.instructor, { ...hw, proposalId, note: "" });
  expect(await statusOf(hw)).toMatchObject({ isProposal: false, version: 2, check: result });
  await editHalf("assert twice", "assert half == 2.5");
  expect(await check()).toBeNull();
}, 180_000);

test("the detection is overruled, through later edits, until it is given the choice back", async () => {
  const cells = [...nb.TIDES.cells.slice(0, 8), nb.code("t", '_test_case = "t"\n_points = 7')];
  const mixed = await newAssignment({ [path]: writeIpynb(nb.notebookOf(cells)) });
  const { dialect, choices } = await notebookOf(mixed);
  expect(dialect).toBe("jupygrader");
  expect(choices.slice(0, 2)).toMatchObject([
    { id: "nbgrader", questions: 1, max: 2 },
    { id: "jupygrader", questions: 1, max: 7 },
  ]);
  const [actor, place] = [mixed.instructor, { ...mixed, path }];
  await chooseDialect(actor, { ...place, from: null, dialect: "nbgrader" });
  await setPoints(actor, { ...place, questionId: "mean-test", from: 2, points: "3" });
  expect(await workingOf(mixed)).toMatchObject({
    reading: { chosen: { [path]: "nbgrader" } },
    questions: [{ id: "mean-test", max: 3 }],
  });
  const stale = chooseDialect(actor, { ...place, from: null, dialect: "jupygrader" });
  await expect(stale).rejects.toMatchObject({ code: "conflict" });
  await chooseDialect(actor, { ...place, from: "nbgrader", dialect: null });
  await setPoints(actor, { ...place, questionId: "t", from: 7, points: "1,5" });
  expect(await notebookOf(mixed)).toMatchObject({
    chosen: null,
    questions: [{ id: "t", max: 1.5 }],
  });
});

test("a quiz is shown beside its release, question by question, and edited", async () => {
  const asked =
    "### Which is prime?\n- [x] 7\n- [ ] 4\n\n### Why?\n- [t]\nIt has no factor at all.\n";
  const quiz = await newAssignment({ "q.md": `# Primes\n\n## Small\n\n${asked}` });
  await setPoints(quiz.instructor, {
    ...quiz,
    path: "q.md",
    questionId: "Q2",
    from: 1,
    points: "2",
  });
  const { notebooks, leaks } = await getSourcePreview(quiz.instructor, quiz.assignmentId);
  const { cells, questions } = only(notebooks);
  expect(leaks).toEqual([]);
  expect(questions).toMatchObject([
    { id: "Q1", max: 1, cellIds: ["cell-3"] },
    { id: "Q2", max: 2, cellIds: ["cell-4"] },
  ]);
  expect(cells.map(({ changes }) => changes.join())).toEqual([
    "",
    "",
    "Key removed",
    "Key removed",
  ]);
  expect(cells.map(({ releaseHtml }) => releaseHtml).join()).not.toMatch(/☑|no factor/);
});

test("a course's header is shown but not edited, and an edit is made in the author's own text", async () => {
  const course = await newCourse();
  const paths = globSync("examples/nbgrader-course/**/*.*");
  await course.drop(Object.fromEntries(paths.map((each) => [each, readFileSync(each)])));
  const rainfall = await assignmentIn(course, "rainfall");
  const { path, cells } = await notebookOf(rainfall);
  expect(cells[0]).toMatchObject({
    file: expect.stringContaining("header"),
    number: 1,
    text: null,
  });
  const { id, number, text } = only(cells.filter(({ text }) => text?.includes("AUTOTEST")));
  const edit = { ...rainfall, path, from: text ?? "", text: `${text}\n# Edited` };
  await editCell(course.instructor, { ...edit, cellId: id });
  const edited = (await notebookOf(rainfall)).cells.filter((cell) => cell.text === edit.text);
  expect(edited).toMatchObject([{ file: path, number }]);
  const inHeader = editCell(course.instructor, { ...edit, cellId: cells[0]?.id ?? "" });
  await expect(inHeader).rejects.toThrow("This cell is not in rainfall.ipynb");
});
