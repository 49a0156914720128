import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { versions } from "@/db/schema";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { OTHER_QUESTIONS } from "@/lib/assignments/queue-validation";
import { revalidate } from "@/lib/assignments/revalidate";
import { operator } from "@/lib/auth/actor";
import { autograde } from "@/lib/grading/autograde";
import { getQueueStatus } from "@/lib/jobs/get-queue-status";
import { retryFailures } from "@/lib/jobs/recent-failures";
import { startWorker } from "@/lib/jobs/worker";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { scratchFolder, writeTree } from "@/testing/cli";
import { newAssignment, type TestAssignment } from "@/testing/course";
import { answered } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { answerCell, notebookOf, solution, testCell, write } from "@/testing/nbgrader";
import { newProfile } from "@/testing/profiles";
import { pickProfile } from "./pick-profile";

withDatabase();
const jupyterPath = scratchFolder();

/** Gives the answer to whoever has the network, and counts how many ask at once. */
const callers = { now: 0, most: 0 };
const tideGauge = createServer(async (socket) => {
  callers.most = Math.max(callers.most, ++callers.now);
  await sleep(100);
  callers.now--;
  socket.end("7");
});

const SOURCE = notebookOf([
  answerCell("x", solution("x = 7")),
  testCell("x-test", 2, "assert x == 7"),
]);

async function handIn(name: string) {
  const { port } = tideGauge.address() as AddressInfo;
  const code = `import socket\nx = int(socket.create_connection(("127.0.0.1", ${port})).recv(1)) # ${name}`;
  await hw.enrol(name);
  await hw.handIn(name, { "hw.ipynb": answered(SOURCE, write("x", code)) });
  await hw.settle();
}

let hw: TestAssignment;
let online: Awaited<ReturnType<typeof newProfile>>;
let stop: () => Promise<void>;

beforeAll(async () => {
  await once(tideGauge.listen(0, "127.0.0.1"), "listening");
  hw = await newAssignment({ "hw.ipynb": writeIpynb(SOURCE) });
  online = await newProfile({ network: true, pool: "lab", cpus: 8 });
  stop = await startWorker(2, ["default", "lab"]);
});
afterAll(async () => {
  await stop();
  tideGauge.close();
});

const pipeline = () => getPipeline(hw.instructor, hw.assignmentId);
const marks = async () => (await hw.rows()).map(({ submission }) => submission?.auto);
const pick = (name: string | null) => pickProfile(hw.instructor, hw.assignmentId, name);

async function runDue(force = false): Promise<number> {
  const { queued } = await autograde(hw.instructor, { assignmentId: hw.assignmentId, force });
  await hw.settle();
  return queued;
}

// The tests follow one assignment through its life.
test("just the work from another environment is run again, unless forced", async () => {
  await handIn("Ines");
  await handIn("Kofi");
  expect([await runDue(), await marks()]).toEqual([0, [0, 0]]);

  await pick(online.name);
  await handIn("Lena");
  expect(await marks()).toEqual([0, 0, 2]);
  expect(await pipeline()).toMatchObject({
    source: { version: 1 },
    execution: { fromOtherEnvironment: 2, noWorker: null },
  });
  expect([await runDue(), await marks()]).toEqual([2, [2, 2, 2]]);

  await online.edit({ name: "Renamed", description: "The same environment." });
  expect((await pipeline()).execution.fromOtherEnvironment).toBe(0);
  expect([await runDue(), await runDue(true)]).toEqual([0, 3]);
});

test("a run that asks for more CPUs than the worker has slots runs alone", async () => {
  callers.most = 0;
  await runDue(true);
  expect(callers.most).toBe(1);
});

test("a course that loses a profile keeps its marks and runs nothing, until it is let back in", async () => {
  const admin = await operator();
  await online.edit({ restricted: true });
  await expect(runDue(true)).rejects.toThrow("no longer open");
  await handIn("Mei");
  expect(await marks()).toEqual([2, 2, 2, null]);
  expect(await getQueueStatus(admin)).toMatchObject({
    workers: [{ pools: ["default", "lab"], slots: 2 }],
    failures: [{ submissions: 1, cause: expect.stringContaining("no longer open") }],
  });

  await online.edit({ courseIds: [hw.courseId] });
  await retryFailures(admin, hw.assignmentId);
  await hw.settle();
  expect([await marks(), (await getQueueStatus(admin)).failures]).toEqual([[2, 2, 2, 2], []]);
});

test("an edit that breaks the source loses no mark, and another profile mends it", async () => {
  const kernel = { argv: ["julia"], language: "julia" };
  writeTree(jupyterPath, { "kernels/julia/kernel.json": JSON.stringify(kernel) });
  vi.stubEnv("JUPYTER_PATH", jupyterPath);
  await online.edit({ kernel: "julia" });
  await hw.settle();
  await revalidate(hw.instructor, hw.assignmentId);
  await hw.settle();
  expect((await pipeline()).source).toMatchObject({
    version: 1,
    problems: [{ severity: "error", message: expect.stringContaining("runs julia") }],
  });
  await expect(runDue()).rejects.toThrow("must be fixed first");
  expect(await marks()).toEqual([2, 2, 2, 2]);

  await pick((await newProfile()).name);
  expect([await runDue(), await marks()]).toEqual([4, [0, 0, 0, 0]]);
  expect((await pipeline()).source.problems).toEqual([]);
});

test("questions that have results change only with a new version", async () => {
  // As if the last environment had found another maximum.
  const questions = sql`jsonb_set(${versions.questions}, '{0,max}', '3')`;
  await db().update(versions).set({ questions });
  await pick(null);
  await hw.settle();
  expect((await pipeline()).source).toMatchObject({
    ...{ version: 1, max: 3 },
    problems: [{ severity: "error", message: OTHER_QUESTIONS }],
  });
  await revalidate(hw.instructor, hw.assignmentId);
  expect((await pipeline()).source).toMatchObject({ version: 2, max: 2 });
});
