import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { beforeEach, expect, test } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { autograde, cancelAutograde, rerunSubmission } from "@/lib/grading/autograde";
import { getRunLogs } from "@/lib/submissions/get-submission";
import { newAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { type Delivery, deliveriesFrom, handBack, keepHold, promoteRetries } from "./deliveries";
import { recordFailure, recordSetback } from "./failures";
import { EXECUTION_QUEUE, enqueue, openPool, PRIORITY, queue } from "./queue";
import { storeResult } from "./store-result";

withDatabase();

const emptyQueues = () => db().execute(sql`delete from pgboss.job`);
beforeEach(async () => void (await emptyQueues()));

const courseOfRun = new Map<string, string>();

/** Courses are named by a letter. */
async function add(courseId: string, count: number, priority = 0, pool = "default") {
  const jobs = Array.from({ length: count }, () => ({ kind: "run" as const, runId: randomUUID() }));
  for (const { runId } of jobs) courseOfRun.set(runId, courseId);
  await db().transaction((tx) => enqueue(tx, jobs, priority, { pool, courseId }));
}

const runOf = (delivery?: Delivery) => (delivery?.job.kind === "run" ? delivery.job.runId : "");

/** The courses of the next jobs, with `-` for none. */
async function served(count: number, next = deliveriesFrom([EXECUTION_QUEUE])) {
  const taken = await Array.fromAsync({ length: count }, () => next());
  return taken.map((delivery) => courseOfRun.get(runOf(delivery)) ?? "-").join("");
}

async function take(): Promise<Delivery> {
  return only([await deliveriesFrom([EXECUTION_QUEUE])()].filter((taken) => taken !== undefined));
}

/** What the queue does to the job of a worker that has fallen silent, without the wait. */
async function expire(delivery: Delivery) {
  await (await queue()).fail(delivery.name, delivery);
  await db().execute(sql`update pgboss.job set start_after = now() where id = ${delivery.id}`);
}

async function classOfThree() {
  const hw = await newAssignment(ESSAY_SOURCE);
  const names = ["ines", "kofi", "lena"];
  await hw.importFiles(Object.fromEntries(names.map((name) => [`${name}.ipynb`, essay(name)])));
  await emptyQueues();
  await autograde(hw.instructor, { assignmentId: hw.assignmentId });
  const runFor = async (name: string) =>
    only(await getRunLogs(hw.instructor, (await hw.workOf(name)).id));
  return { ...hw, runFor };
}

test("courses take turns from when they join, and a second batch earns no more turns", async () => {
  await add("a", 8);
  expect(await served(3)).toBe("aaa");
  await add("a", 2);
  await add("b", 3);
  expect(await served(2)).toBe("ab");
  await add("c", 1);
  expect(await served(10)).toBe("abcabaaaa-");
});

test("validations and single runs go first and the demo last, but a batch is not starved", async () => {
  await add("d", 1, PRIORITY.background);
  await add("b", 3);
  await add("s", 10, PRIORITY.single);
  await add("t", 1, PRIORITY.single);
  await add("v", 1, PRIORITY.validation);
  expect(await served(17)).toBe("vstssssssbsssbbd-");
});

test("a worker gets jobs only from its pools, and from each in turn", async () => {
  await add("a", 4);
  await add("g", 2, 0, "gpu");
  await add("x", 1, 0, "abandoned");
  const next = deliveriesFrom([await openPool("default"), await openPool("gpu")]);
  expect(await served(7, next)).toBe("agagaa-");
});

test("jobs queued by the last release are still served", async () => {
  const runId = randomUUID();
  await (await queue()).insert("execution", [{ data: { kind: "run", runId }, priority: 0 }]);
  expect((await take()).job).toEqual({ kind: "run", runId });
});

test("a dead worker's job goes ahead of all that has been queued since", async () => {
  await add("d", 1, PRIORITY.background);
  const lost = await take();
  await add("b", 5);
  await add("s", 1, PRIORITY.single);
  await expire(lost);
  await promoteRetries([EXECUTION_QUEUE]);
  expect(await served(3)).toBe("dsb");
});

test("a rerun of a submission that waits in a batch moves it to the front", async () => {
  const { instructor, assignmentId, workOf, runFor } = await classOfThree();
  await rerunSubmission(instructor, (await workOf("lena")).id);
  const order = [runOf(await take()), runOf(await take())];
  expect(order).toEqual([(await runFor("lena")).id, (await runFor("ines")).id]);
  await cancelAutograde(instructor, assignmentId);
  expect(await deliveriesFrom([EXECUTION_QUEUE])()).toBeUndefined();
});

test("a worker that lost its job cannot set back, fail or finish the run", async () => {
  const { runFor } = await classOfThree();
  const stale = await take();
  await expire(stale);
  const fresh = await take();
  expect(fresh.id).toBe(stale.id);
  await db().execute(sql`update runs set state = 'running' where id = ${runOf(fresh)}`);
  const graded = { scores: {}, repairs: [], unreadable: null, transcriptHash: "" };
  await recordSetback(stale.job, "It froze.", stale);
  await recordFailure(stale.job, "system", "It froze.", stale);
  await storeResult(runOf(stale), graded, stale);
  await handBack(stale);
  expect((await runFor("ines")).state).toBe("running");
  expect([await keepHold(stale), await keepHold(fresh)]).toEqual([false, true]);
  await storeResult(runOf(fresh), graded, fresh);
  expect([(await runFor("ines")).state, await keepHold(fresh)]).toEqual(["finished", false]);
});

test("a fetch reads a few pages of a large batch, even if the queue was last found empty", async () => {
  await add("a", 400);
  await emptyQueues();
  await db().execute(sql`vacuum (analyze, truncate false) pgboss.job_common`);
  await add("a", 2000);
  let plan = "";
  async function executeSql(text: string) {
    plan = JSON.stringify(await db().execute(sql.raw(`explain (analyze, buffers) ${text}`)));
    return { rows: [] };
  }
  await (await queue()).fetch(EXECUTION_QUEUE, { db: { executeSql } });
  expect(Number(/shared hit=(\d+)/.exec(plan)?.[1])).toBeLessThan(100);
});
