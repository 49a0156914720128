import { eq } from "drizzle-orm";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { trials } from "@/db/schema";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { generateRelease, getAssignmentFiles } from "@/lib/assignments/release";
import { updateSettings } from "@/lib/assignments/update-settings";
import { requireAssignment } from "@/lib/auth/access";
import { operator } from "@/lib/auth/actor";
import { exportFeedback } from "@/lib/feedback/export-feedback";
import { getFeedback, listFeedback } from "@/lib/feedback/get-feedback";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { autograde } from "@/lib/grading/autograde";
import { exportGradebook } from "@/lib/grading/get-gradebook";
import { getHistory } from "@/lib/history/get-history";
import { recordFailure } from "@/lib/jobs/failures";
import { getQueueStatus } from "@/lib/jobs/get-queue-status";
import { retryFailures } from "@/lib/jobs/recent-failures";
import { validateProposal } from "@/lib/jobs/validate-proposal";
import { startWorker } from "@/lib/jobs/worker";
import { pickProfile } from "@/lib/profiles/pick-profile";
import { loadFiles } from "@/lib/storage/files";
import { newAssignment, type TestAssignment } from "@/testing/course";
import type { Files } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { deadlinesOf } from "@/testing/deadline-class";
import * as nb from "@/testing/nbgrader";
import { newProfile } from "@/testing/profiles";
import { DEFAULT_SETTINGS } from "@/testing/use-cases/course";
import { fix, returning, sourceWith } from "@/testing/wrong-test";
import { applyProposal } from "./apply-proposal";
import { getSourceChanges } from "./get-source-changes";
import { getVersions } from "./get-versions";
import { discardProposal, replaceQuestion, retryProposal, stopTrials } from "./manage-proposal";
import { loadWorkingSource } from "./proposals";
import { propose } from "./propose";
import { proposeUpload } from "./propose-upload";
import { rollBack } from "./roll-back";

withDatabase();

const [ADA, BO, CY] = ["Ada Voss", "Bo Lind", "Cy Marsh"];
const CONFLICT = (message: RegExp) => ({
  code: "conflict",
  message: expect.stringMatching(message),
});

let hw: TestAssignment;
let ada: Awaited<ReturnType<TestAssignment["join"]>>;
let stopWorker: () => Promise<void>;

// The tests follow one class through its versions, so each starts where the one before ended.
beforeAll(async () => {
  stopWorker = await startWorker(2);
  hw = await newAssignment(sourceWith());
  ada = await hw.join(ADA);
  for (const name of [BO, CY]) await hw.enrol(name);
  await hw.handIn(ADA, { "hw.ipynb": returning("max(xs)") });
  await hw.handIn(BO, { "hw.ipynb": returning("xs[0] + 0") });
  await hw.handIn(CY, { "hw.ipynb": returning("sorted(xs)[-1]") });
  await hw.settle();
  for (const name of [ADA, BO, CY]) await hw.mark(name, "why", name === ADA ? 4 : 2, "Nearly.");
  await hw.mark(CY, "peak-test", 1.5);
  await generateRelease(hw.instructor, hw.assignmentId);
  await releaseFeedback(hw.instructor, { ...hw, released: true });
}, 180_000);
afterAll(() => stopWorker());

const upload = async (files: Files, preview = false) =>
  proposeUpload(hw.instructor, { ...hw, uploadIds: await hw.upload(files), preview });

async function proposalNow() {
  const { proposal } = await getVersions(hw.instructor, hw.assignmentId);
  if (!proposal) throw new Error("Nothing is proposed.");
  return { ...proposal, ids: { assignmentId: hw.assignmentId, proposalId: proposal.id } };
}

async function preview() {
  await vi.waitUntil(async () => !(await proposalNow()).isBusy, {
    timeout: 170_000,
    interval: 100,
  });
  return proposalNow();
}

const totals = async () => (await hw.rows()).map(({ submission }) => submission?.total);
const adasFeedback = async () => (await getFeedback(ada, { ...hw, ...ada })).feedback;

async function everythingOut() {
  const pages = await Array.fromAsync((await exportFeedback(hw.instructor, hw.assignmentId)).files);
  return {
    pages: pages.map(({ bytes }) => Buffer.from(bytes).toString()),
    home: await listFeedback(ada, ada.enrolmentId),
    gradebook: await exportGradebook(hw.instructor, { ...hw, questions: true }),
    release: await getAssignmentFiles(hw.instructor, hw.assignmentId, "release"),
  };
}

test("a fix is previewed without changing anything that goes out", async () => {
  const before = await everythingOut();
  expect(await upload(sourceWith(fix))).toMatchObject({ outcome: "proposed", max: 8 });
  const { stage, impact } = await preview();
  expect(stage).toBe("ready");
  expect(impact.counts).toEqual({ up: 1, down: 1, unchanged: 1, unmarked: 0, marked: 0 });
  expect(impact.rows).toMatchObject([
    { name: ADA, before: { total: 5 }, after: { total: 7 }, questions: [{ state: "passed" }] },
    { name: BO, change: -2, questions: [{ id: "peak-test", after: { points: 0 } }] },
    { name: CY, change: 0, questions: [{ caution: { kind: "hidden", given: 1.5, to: 2 } }] },
  ]);
  expect(await getSourceChanges(hw.instructor, hw)).toMatchObject([
    { path: "hw.ipynb", cells: [{ number: 2 }, { number: 3 }] },
  ]);
  expect(await everythingOut()).toEqual(before);
  expect(await getPipeline(hw.instructor, hw.assignmentId)).toMatchObject({
    source: { version: 1 },
    proposal: { author: "Orla Quill", overtaken: false },
  });
});

test("a refused, rehearsed or stale change leaves the proposal as it is", async () => {
  const { id } = await proposalNow();
  const unclosed = sourceWith(nb.write("peak", "### BEGIN SOLUTION"));
  expect(await upload(unclosed)).toMatchObject({ outcome: "refused" });
  expect((await upload({ "new.ipynb": sourceWith()["hw.ipynb"] }, true)).notes).toEqual([
    "The new source would not have hw.ipynb.",
  ]);
  expect(await upload(sourceWith(), true)).toMatchObject({ outcome: "unchanged" });
  const { assignment } = await requireAssignment(hw.instructor, hw.assignmentId, "instructor");
  const { files } = await loadWorkingSource(db(), assignment);
  const token = only((await getVersions(hw.instructor, hw.assignmentId)).versions).id;
  await expect(
    db().transaction((tx) => propose(tx, hw.instructor, assignment, { files, token, summary: "" })),
  ).rejects.toMatchObject(CONFLICT(/changed the source since/));
  expect(await proposalNow()).toMatchObject({ id, stage: "ready" });
});

test("the preview of anonymous work names nobody, and a new scoring setting outdates it", async () => {
  const { ids } = await proposalNow();
  const set = (settings: object) =>
    updateSettings(hw.instructor, {
      ...DEFAULT_SETTINGS,
      assignmentId: hw.assignmentId,
      ...settings,
    });
  await set({ anonymous: true });
  const { impact } = await proposalNow();
  expect(impact.rows).toHaveLength(3);
  expect(JSON.stringify(impact)).not.toMatch(/Voss|Lind|Marsh/);
  await set({ anonymous: false, allOrNothing: true });
  await expect(applyProposal(hw.instructor, ids)).rejects.toMatchObject(CONFLICT(/all-or-nothing/));
  await set({});
});

test("applying stores the previewed runs, logs the moves and tells those whom they touch", async () => {
  const { ids } = await proposalNow();
  await stopWorker();
  const answers = await Promise.allSettled(
    [1, 2].map(() => applyProposal(hw.instructor, { ...ids, note: "The test was wrong." })),
  );
  expect(answers.toSorted((a, b) => a.status.localeCompare(b.status))).toMatchObject([
    { value: { version: 2, moved: 2, queued: 0, newRelease: true } },
    { reason: CONFLICT(/already been applied/) },
  ]);
  expect(await totals()).toEqual([7, 3, 4.5]);
  const [logged] = await getHistory(hw.instructor, { submissionId: (await hw.workOf(ADA)).id });
  expect(logged).toMatchObject({
    ...{ questionId: "peak-test", points: [0, 2], event: "Version 2 applied by Orla Quill" },
  });

  const out = await everythingOut();
  expect(out.pages.map((page) => page.includes("The test was wrong."))).toEqual([
    true,
    true,
    false,
  ]);
  expect(out.pages.join()).not.toContain("[4, 77]");
  expect(await everythingOut()).toEqual(out);
  await hw.mark(ADA, "why", 5, "On reflection.");
  const correction = {
    ...{ before: { points: 5, max: 8 }, after: { points: 7, max: 8 } },
    questions: [{ id: "peak-test", before: { points: 0 }, after: { points: 2 } }],
  };
  expect(await adasFeedback()).toMatchObject({ total: 8, corrections: [correction] });
  expect(await listFeedback(ada, ada.enrolmentId)).toMatchObject([{ correction }]);
  await releaseFeedback(hw.instructor, { ...hw, released: false });
  expect(only(await listFeedback(ada, ada.enrolmentId))).not.toHaveProperty("correction");
});

test("trials that were stopped, or failed through our fault, block applying until they are retried", async () => {
  const renamed = nb.reflag("why", { grade: true, solution: true, points: 4, grade_id: "tides" });
  const retitled = nb.addBefore("data", nb.prose("title", "# Second edition"));
  await upload(sourceWith(fix, renamed, retitled, nb.remove("data-test")));
  const { ids, noWorker } = await proposalNow();
  expect(noWorker).toMatch(/worker/);
  await expect(applyProposal(hw.instructor, ids)).rejects.toMatchObject(
    CONFLICT(/still being run/),
  );
  await validateProposal(ids.proposalId, new AbortController().signal);
  expect((await getQueueStatus(await operator())).queues).toMatchObject([{ waiting: 4 }]);
  const trial = only(await db().select().from(trials).where(eq(trials.proposalId, ids.proposalId)));
  await recordFailure({ kind: "trial", trialId: trial.id, ...ids }, "system", "The disk is full.");
  await stopTrials(hw.instructor, ids);
  expect(await getQueueStatus(await operator())).toMatchObject({
    queues: [],
    failures: [{ isProposed: true, submissions: 1, cause: "The disk is full." }],
  });
  expect(await proposalNow()).toMatchObject({
    stage: "incomplete",
    impact: { failures: [{ fault: "system", message: "The disk is full." }], rows: [] },
  });
  await expect(applyProposal(hw.instructor, ids)).rejects.toMatchObject(CONFLICT(/would lose/));
  stopWorker = await startWorker(2);
  await retryFailures(await operator(), hw.assignmentId);
  expect((await getQueueStatus(await operator())).failures).toEqual([]);
  expect(await preview()).toMatchObject({ stage: "ready", impact: { failures: [] } });
});

test("a renamed question keeps its marks, and work that came since is queued", async () => {
  const { ids, impact } = await proposalNow();
  expect(impact.counts.unmarked).toBe(3);
  expect(impact.questions).toContainEqual(
    expect.objectContaining({ id: "why", after: null, byHand: 3 }),
  );
  await expect(
    replaceQuestion(hw.instructor, { ...ids, removed: "why", added: "peak-test" }),
  ).rejects.toThrow("Only a new question");
  await replaceQuestion(hw.instructor, { ...ids, removed: "why", added: "tides" });
  const { rows } = (await proposalNow()).impact;
  expect(rows.map(({ after }) => after.total)).toEqual([null, 2, 3.5]);
  expect(rows[0]?.questions[0]?.caution).toEqual({ kind: "too_high", given: 5, max: 4 });

  await hw.handIn(BO, { "hw.ipynb": returning("max(xs) + 0") });
  expect((await proposalNow()).impact.submissions).toMatchObject({ tried: 2, arrived: 1 });
  expect(await applyProposal(hw.instructor, ids)).toMatchObject({ version: 3, queued: 1 });
  await hw.settle();
  expect(await totals()).toEqual([null, 4, 3.5]);
  expect((await hw.rows()).flatMap(({ submission }) => submission?.repairs)).toEqual([]);
  const release = await getAssignmentFiles(hw.instructor, hw.assignmentId, "release");
  expect(Buffer.from(only(await loadFiles(release.files)).bytes).toString()).toContain("Second");
});

test("a roll back brings back questions and marks, and what moved while hidden is told as one", async () => {
  await rollBack(hw.instructor, { ...hw, number: 1 });
  const { ids, summary } = await preview();
  expect(summary).toBe("Rolled back to version 1");
  await applyProposal(hw.instructor, ids);
  expect(await totals()).toEqual([6, 3, 4.5]);
  await releaseFeedback(hw.instructor, { ...hw, released: true });
  const { corrections, questions } = await adasFeedback();
  expect(corrections).toMatchObject([
    { before: { points: 8 }, after: { points: 6 }, questions: [{ id: "peak-test" }] },
    { after: { points: 7 } },
  ]);
  expect(questions.at(-1)).toMatchObject({ id: "why", points: 5, comment: "On reflection." });
  await expect(rollBack(hw.instructor, { ...hw, number: 4 })).rejects.toThrow("is the current");
});

test("a version that is made directly outdates the proposal, and students are told of it too", async () => {
  await upload(sourceWith(nb.remove("data-test")));
  expect((await hw.drop(sourceWith(fix), { name: "hw" })).assignments).toMatchObject([
    { atStake: { submissions: 3, feedbackReleased: true, hasProposal: true } },
  ]);
  const { ids, stage } = await proposalNow();
  expect(stage).toBe("outdated");
  await expect(applyProposal(hw.instructor, ids)).rejects.toMatchObject(CONFLICT(/Version 5 was/));
  await discardProposal(hw.instructor, ids);
  expect((await adasFeedback()).corrections?.[0]).toMatchObject({
    before: { points: 6 },
    after: null,
  });
  await autograde(hw.instructor, { assignmentId: hw.assignmentId });
  await hw.settle();
  expect((await adasFeedback()).corrections?.[0]).toMatchObject({ after: { points: 8 } });
  const { versions, proposal } = await getVersions(hw.instructor, hw.assignmentId);
  expect(proposal).toBeNull();
  expect(versions.map(({ number, author }) => `${number} ${author}`)).toEqual(
    [5, 4, 3, 2, 1].map((number) => `${number} Orla Quill`),
  );
});

test("a course folder whose source was uploaded before does not undo a later fix", async () => {
  const outcomeOf = async ({ "hw.ipynb": text }: ReturnType<typeof sourceWith>) =>
    only((await hw.drop({ "source/hw/hw.ipynb": text }, { preview: true })).assignments).outcome;
  expect(await outcomeOf(sourceWith())).toBe("unchanged");
  expect(await outcomeOf(sourceWith(nb.remove("why")))).toBe("new_version");
});

test("a change of profile takes the proposal out of its pool, until it is previewed again", async () => {
  await stopWorker();
  await upload(sourceWith());
  const { ids } = await proposalNow();
  await pickProfile(hw.instructor, hw.assignmentId, (await newProfile({ pool: "lab" })).name);
  const waiting = async () => (await getQueueStatus(await operator())).queues;
  expect(await waiting()).toMatchObject([{ pool: "lab", waiting: 1 }]);
  await expect(applyProposal(hw.instructor, ids)).rejects.toMatchObject(CONFLICT(/profile/));
  await retryProposal(hw.instructor, ids);
  expect(await proposalNow()).toMatchObject({ stage: "validating", summary: "Uploaded hw.ipynb" });
  expect(await waiting()).toMatchObject([{ pool: "lab", waiting: 2 }]);
});

test("where the best attempt counts, the preview is of the best before and the best after", async () => {
  stopWorker = await startWorker(2);
  hw = await newAssignment(sourceWith());
  await deadlinesOf(hw).rules({ counting: "best" });
  await hw.enrol(ADA);
  for (const body of ["xs[0] + 0", "max(xs)"])
    await hw.handIn(ADA, { "hw.ipynb": returning(body) });
  await hw.settle();
  await upload(sourceWith(fix));
  expect((await preview()).impact.counts).toMatchObject({ down: 0, unchanged: 1 });
});
