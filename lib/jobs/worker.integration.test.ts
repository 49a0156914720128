import { rename } from "node:fs/promises";
import { eq, sql } from "drizzle-orm";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { markChanges, runs, versions } from "@/db/schema";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { autograde, cancelAutograde, rerunSubmission } from "@/lib/grading/autograde";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { pickProfile } from "@/lib/profiles/pick-profile";
import { settings } from "@/lib/settings";
import { blobPath } from "@/lib/storage/store";
import { getOriginal, getRunLogs } from "@/lib/submissions/get-submission";
import { newAssignment, type TestAssignment } from "@/testing/course";
import { answered } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { TIDES } from "@/testing/mograder-tides";
import { answerCell, notebookOf, solution, testCell, write } from "@/testing/nbgrader";
import { newProfile } from "@/testing/profiles";
import { ABANDONED_QUEUE, EXECUTION_QUEUE, queue } from "./queue";
import { runSubmission } from "./run-submission";
import { startWorker } from "./worker";

withDatabase();

const SOURCE = notebookOf([
  answerCell("x", solution("x = 1")),
  testCell("x-test", 2, "assert x == 1"),
]);
const WAIT = { timeout: 170_000, interval: 50 };

let hw: TestAssignment;

async function work(slots = 1) {
  const stop = await startWorker(slots);
  onTestFinished(stop);
  return stop;
}

beforeAll(async () => {
  hw = await newAssignment({ "hw.ipynb": writeIpynb(SOURCE) });
  const stop = await startWorker(1);
  await hw.settle();
  await stop();
});

/** Queues a right answer from a new student. */
async function queued(name: string, first = "") {
  await hw.enrol(name);
  await hw.handIn(name, { "hw.ipynb": answered(SOURCE, write("x", `${first}\nx = 1 # ${name}`)) });
  const { id } = await hw.workOf(name);
  const states = async () => (await getRunLogs(hw.instructor, id)).map(({ state }) => state);
  const runId = only(await getRunLogs(hw.instructor, id)).id;
  return { id, runId, states, result: () => hw.workOf(name) };
}

const again = async (force = false) =>
  (await autograde(hw.instructor, { assignmentId: hw.assignmentId, force })).queued;

test("a cancelled run gives no mark; it runs when asked again, and then only by force", async () => {
  const { states, result } = await queued("Ines");
  expect(await again(true)).toBe(0);
  await cancelAutograde(hw.instructor, hw.assignmentId);
  expect(await result()).toMatchObject({ status: "submitted", auto: null, total: null });
  expect(await again()).toBe(1);
  const stop = await work();
  await hw.settle();
  await stop();
  expect(await states()).toEqual(["finished", "cancelled"]);
  expect([await again(), await again(true)]).toEqual([0, 1]);
  await cancelAutograde(hw.instructor, hw.assignmentId);
  expect(await result()).toMatchObject({ status: "marked", total: 2 });
});

test("cancelling stops a run that is under way, and frees its slot", async () => {
  const slow = await queued("Kofi", "import time; time.sleep(600)");
  await db()
    .update(runs)
    .set({ limits: { cellSeconds: 600, notebookSeconds: 600, memoryMb: 1024 } })
    .where(eq(runs.id, slow.runId));
  await work();
  await expect.poll(slow.states, WAIT).toEqual(["running"]);
  await cancelAutograde(hw.instructor, hw.assignmentId);
  const next = await queued("Lena");
  await hw.settle();
  expect([await slow.states(), await next.states()]).toEqual([["cancelled"], ["finished"]]);
  expect(await slow.result()).toMatchObject({ total: null });
});

test("our own failure is retried, then shown as ours, and is never a zero", async () => {
  const { id, result } = await queued("Mei");
  const stored = blobPath(only((await getOriginal(hw.instructor, id)).files).hash);
  await rename(stored, `${stored}.away`);
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  await work();
  await hw.settle();
  expect(logged).toHaveBeenCalledTimes(2);
  const failure = { fault: "system", message: expect.stringContaining("ENOENT") };
  expect(await result()).toMatchObject({ status: "failed", failure, auto: null, total: null });
  await rename(`${stored}.away`, stored);
  await rerunSubmission(hw.instructor, id);
  await hw.settle();
  expect(await result()).toMatchObject({ status: "marked", failure: null, total: 2 });
});

test("a job whose workers all died is our failure too", async () => {
  const { runId, result } = await queued("Noor");
  const boss = await queue();
  await boss.deleteQueuedJobs(EXECUTION_QUEUE);
  await boss.send(ABANDONED_QUEUE, { kind: "run", runId });
  await work();
  await hw.settle();
  expect(await result()).toMatchObject({
    status: "failed",
    failure: { fault: "system" },
    total: null,
  });
});

test("a worker that is stopped hands its job back, with its retries", async () => {
  const { runId, states, result } = await queued("Omar", "import time; time.sleep(1)");
  const stop = await work();
  await expect.poll(states, WAIT).toEqual(["running"]);
  await stop();
  expect(await result()).toMatchObject({ status: "queued", total: null });
  const waiting = sql`select retry_count from pgboss.job where data->>'runId' = ${runId} and state < 'active'`;
  expect([...(await db().execute(waiting))]).toEqual([{ retry_count: 0 }]);
  await work();
  await hw.settle();
  expect([await states(), (await result()).total]).toEqual([["finished"], 2]);
});

test("a job delivered twice stores one result", async () => {
  const { id, runId, states } = await queued("Pia");
  const deliver = () => runSubmission(runId, new AbortController().signal);
  await Promise.all([deliver(), deliver()]);
  const stored = await getRunLogs(hw.instructor, id);
  await deliver();
  expect(await getRunLogs(hw.instructor, id)).toEqual(stored);
  expect(await states()).toEqual(["finished"]);
  expect(await db().$count(markChanges, eq(markChanges.submissionId, id))).toBe(1);
});

test("an assignment that cannot be run goes to its author, and marks nobody", async () => {
  const broken = await newAssignment({ "hw.py": TIDES });
  const { instructor, assignmentId } = broken;
  // A marimo notebook runs on no Jupyter kernel, whichever are installed.
  await pickProfile(instructor, assignmentId, (await newProfile({ kernel: "ir" })).name);
  await broken.importFiles({ "kofi.py": TIDES }, { autograde: true });
  await work(2);
  await broken.settle();
  expect(await broken.workOf("kofi")).toMatchObject({
    failure: { fault: "assignment" },
    total: null,
  });
  expect((await getPipeline(instructor, assignmentId)).source.problems[0]).toMatchObject({
    severity: "error",
  });
  await expect(autograde(instructor, { assignmentId })).rejects.toThrow("must be fixed first");
});

test("a version from before engines were compared gets one, and nothing else changes", async () => {
  const old = await newAssignment({ "hw.ipynb": writeIpynb(SOURCE) });
  const isOld = eq(versions.assignmentId, old.assignmentId);
  const problems = [{ severity: "warning" as const, message: "Found at the time." }];
  const before = only(
    await db()
      .update(versions)
      .set({ validatedAt: new Date(0), problems })
      .where(isOld)
      .returning(),
  );
  await old.importFiles(
    { "ines.ipynb": answered(SOURCE, write("x", "x = 1")) },
    { autograde: true },
  );
  await work();
  await old.settle();
  expect(await db().select().from(versions).where(isOld)).toEqual([
    { ...before, engine: { name: "warm" } },
  ]);
  expect((await old.workOf("ines")).total).toBe(2);
});

test("while the file store is away, jobs wait and use up none of their tries", async () => {
  const { result, runId } = await queued("Odile");
  const files = `${settings().dataDir}/files`;
  const complaint = vi.spyOn(console, "error").mockImplementation(() => undefined);
  onTestFinished(() => complaint.mockRestore());
  await rename(files, `${files}-away`);
  const stop = await work();
  await vi.waitUntil(() => complaint.mock.calls.length > 0, WAIT);
  expect(complaint.mock.calls).toEqual([[expect.stringContaining("waiting for the file store")]]);
  await stop();
  const jobs = sql`select state, retry_count from pgboss.job where data->>'runId' = ${runId}`;
  expect([...(await db().execute(jobs))]).toEqual([{ state: "created", retry_count: 0 }]);

  await work();
  await vi.waitUntil(() => complaint.mock.calls.length > 1, WAIT);
  await rename(`${files}-away`, files);
  await hw.settle();
  expect(await result()).toMatchObject({ status: "marked", total: 2 });
  expect(complaint.mock.calls).toHaveLength(2);
});
