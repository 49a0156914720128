import { rmSync } from "node:fs";
import { join } from "node:path";
import { eq } from "drizzle-orm";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { openDatabase } from "@/db/open";
import { markChanges, runs, sharedValues } from "@/db/schema";
import { closeQueue } from "@/lib/jobs/queue";
import { checkStore, joinStore } from "@/lib/storage/join";
import { switchStore } from "@/lib/storage/switch";
import { commandLine, eventually, scratchFolder } from "@/testing/cli";
import { RIGHT_SUMS, SUMS_SOURCE, sumsWith } from "@/testing/cli-course";
import { newAssignment, type TestAssignment } from "@/testing/course";
import { type Moto, startMoto } from "@/testing/moto";
import { startPostgresServer } from "@/testing/postgres-server";
import { straggler } from "@/testing/straggler";

// One story, in order: a server with local files moves them to S3, and then workers join it.
// Each machine has its own data folder. To save minutes of installing, all share MARKBOOK_CACHE.
const folder = scratchFolder();
const undo = new AsyncDisposableStack();
afterAll(() => undo.disposeAsync());

/** What the next command is started with. */
const environment: Record<string, string> = {};
const { start, markbook } = commandLine(folder, environment);
let databaseUrl: string;
let moto: Moto;
let hw: TestAssignment;

const LOCAL = { MARKBOOK_S3_URL: "" };

/** From now on, this process and the commands that it starts are on that machine. */
function be(machine: string, store: Record<string, string>): void {
  const place = { MARKBOOK_DATA: join(folder, machine), DATABASE_URL: databaseUrl };
  Object.assign(environment, place, store);
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
}

const { source, users } = straggler();
const dawdle = `if x == 2: exec(${JSON.stringify(`${source}\nimport time\ntime.sleep(3)`)})`;

beforeAll(async () => {
  const [postgres, s3] = await Promise.all([startPostgresServer(), startMoto()]);
  undo.defer(postgres.stop);
  undo.defer(s3.stop);
  moto = s3;
  databaseUrl = postgres.url;
  be("server", LOCAL);
  undo.defer(await openDatabase());
  undo.defer(closeQueue);
  hw = await newAssignment({ "sums.ipynb": SUMS_SOURCE });
  const work = {
    "ana.ipynb": sumsWith(`${dawdle}\n    return 2 * x`),
    "ben.ipynb": sumsWith(`${dawdle}\n    return x * x`),
    "cho.ipynb": RIGHT_SUMS,
    "dev.ipynb": sumsWith("return x"),
  };
  await hw.importFiles(work, { autograde: true });
});

test("a database from before it knew its store is claimed only by the one with its files", async () => {
  be("elsewhere", LOCAL);
  await expect(joinStore()).rejects.toThrow("This database's files are not in the folder");
  be("server", moto.settings);
  await expect(joinStore()).rejects.toThrow(/not in s3:.*run `markbook switch-store`/);
  be("server", LOCAL);
  await checkStore();
  expect(await db().$count(sharedValues)).toBe(0);
  await Promise.all([joinStore(), joinStore()]);
  expect(await db().$count(sharedValues)).toBe(1);
});

test("switch-store moves the files to S3, and then the old folder is refused", async () => {
  be("elsewhere", moto.settings);
  const { signal } = new AbortController();
  await expect(switchStore({ force: false, signal })).rejects.toThrow("Run this where they are");
  be("server", moto.settings);
  expect(await markbook("switch-store")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Copied \d+ files\. This database now uses s3:..marks.physics/),
  });
  await joinStore();
  be("server", LOCAL);
  await expect(joinStore()).rejects.toThrow("They were last in s3://marks/physics/");
  rmSync(join(folder, "server", "files"), { recursive: true });
});

test("a worker with the wrong store refuses to start, and takes no job", async () => {
  be("forgetful", LOCAL);
  expect(await markbook("worker")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: .* not in the folder .* Set MARKBOOK_S3_URL/m),
  });
  be("forgetful", moto.settingsFor("s3://marks/chemistry"));
  await expect(joinStore()).rejects.toThrow("not in s3://marks/chemistry/");
  be("forgetful", moto.settingsFor("s3://mistyped"));
  await expect(joinStore()).rejects.toThrow("does not exist. Create the bucket");
  expect(await db().$count(runs, eq(runs.state, "queued"))).toBe(4);
});

test("a killed worker's jobs finish on another, with exactly one result each", async () => {
  be("first", moto.settings);
  const first = start("worker", "-j", "2");
  await eventually(() => expect(users()).not.toEqual([]));
  first.child.kill("SIGKILL");
  const killedAt = Date.now();
  await first.ended;
  const cutShort = await db().select().from(runs).where(eq(runs.state, "running"));
  expect(cutShort).not.toEqual([]);
  rmSync(join(folder, "first"), { recursive: true });

  be("second", moto.settings);
  start("worker", "-j", "2");
  be("server", moto.settings);
  await hw.settle();

  const totals = (await hw.rows()).map((row) => [row.student.name, row.submission?.total]);
  expect(Object.fromEntries(totals)).toEqual({ ana: 2.5, ben: 0.5, cho: 2.5, dev: 0.5 });
  const finished = await db().select().from(runs);
  expect(finished.map(({ state }) => state)).toEqual(Array(4).fill("finished"));
  const audit = (await db().select().from(markChanges)).map(
    (row) => `${row.runId} ${row.questionId}`,
  );
  expect(audit.sort()).toEqual(finished.flatMap(({ id }) => [`${id} double`, `${id} half`]).sort());

  const takenOver = finished.filter(({ id }) => cutShort.some((run) => run.id === id));
  const lastAt = Math.max(...takenOver.map(({ finishedAt }) => Number(finishedAt)));
  console.log(`The killed worker's jobs had finished after ${(lastAt - killedAt) / 1000} s.`);
});

test("where the files are lost, --force lets the marks be reached again", async () => {
  be("rescue", LOCAL);
  await expect(joinStore()).rejects.toThrow("This database's files are not in");
  expect(await markbook("switch-store", "--force")).toMatchObject({ code: 0 });
  await joinStore();
});
