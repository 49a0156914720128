import { randomUUID } from "node:crypto";
import { inspect } from "node:util";
import { eq, sql } from "drizzle-orm";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/client";
import { lmsJobs, sharedValues } from "@/db/schema";
import { operator } from "@/lib/auth/actor";
import { removePerson } from "@/lib/courses/people";
import { retryLater } from "@/lib/jobs/deliveries";
import { newCourse } from "@/testing/course";
import { everythingStored, withDatabase } from "@/testing/database";
import { startCanvas } from "@/testing/lms/canvas";
import { connectTo, runLmsJobs } from "@/testing/lms/connect";
import { connectedClass } from "@/testing/lms/connected-class";
import { FAKES } from "@/testing/lms/linked-class";
import { startMoodle } from "@/testing/lms/moodle";
import { getLmsJob } from "../jobs/get-job";
import { LMS_QUEUE, openLmsQueue } from "../jobs/line";
import { cancelLmsJob } from "../jobs/queue-job";
import { MOST_TRIES, startLmsJobs } from "../jobs/serve";
import { getLmsTrouble } from "../status/trouble";
import { chooseLmsCourse, connectLms, disconnectLms, listLmsCourses } from "./connect";
import { allowSite, listSites, withdrawSite } from "./sites";
import { openToken, sealToken } from "./token-key";

withDatabase();

const SYNC = { kind: "sync" } as const;
const PREVIEW = { kind: "sync", preview: true } as const;
const saying = (words: string) => expect.stringContaining(words);

describe.each(FAKES)("with %s", (_, start) => {
  test("an expired token stops every job at once, and its replacement keeps the links", async () => {
    const c = await connectedClass(start);
    const { instructor, courseId, fake } = c;
    c.enrolThere("Ada B");
    await c.link(fake.addAssignment({ name: "hw" }));
    await c.sync();
    const { connection, assignments } = await c.status();
    const [old, fresh] = [fake.token, fake.renewToken()];
    const ids = [await c.queue(SYNC), await c.queue(PREVIEW)];
    fake.requests.length = 0;
    await runLmsJobs(2);
    for (const id of ids)
      expect(await c.job(id)).toMatchObject({
        state: "failed",
        failure: saying("Replace the token"),
      });
    expect(fake.requests).toHaveLength(1);
    expect(await getLmsTrouble(instructor, courseId)).toEqual({
      trouble: saying("Nothing reaches"),
    });
    await expect(c.giveToken(old)).rejects.toMatchObject({ fault: "token" });
    await c.giveToken(fresh);
    expect(await c.status()).toMatchObject({ connection, assignments });
    expect(await getLmsTrouble(instructor, courseId)).toEqual({ trouble: saying("“Sync” failed") });
    expect((await c.sync()).news).toEqual([]);
    expect(await getLmsTrouble(instructor, courseId)).toEqual({ trouble: null });
  });

  test("a withdrawn site is not contacted, even by a waiting job", async () => {
    const c = await connectedClass(start);
    const waiting = await c.queue(SYNC);
    c.fake.requests.length = 0;
    await withdrawSite(await operator(), c.siteId);
    for (const job of [await c.run(PREVIEW), await c.job(waiting)]) {
      expect(job).toMatchObject({ state: "failed", failure: saying("no longer allows") });
    }
    await expect(listLmsCourses(c.instructor, c.courseId)).rejects.toThrow("no longer allows");
    await expect(c.giveToken(c.fake.token)).rejects.toThrow("has not allowed");
    expect(c.fake.requests).toEqual([]);
    await allowSite(await operator(), c.fake);
    await c.sync();
  });

  test("another site's ids, though they are the same numbers, mean nobody here", async () => {
    const c = await connectedClass(start);
    const other = await start();
    onTestFinished(other.close);
    const id = c.enrolThere("Ada B");
    expect(other.enrol({ name: "Mal Other", email: "mal@example.edu" })).toBe(id);
    await c.link(c.fake.addAssignment({ name: "hw" }));
    await c.sync();
    const waiting = await c.queue({ kind: "post", assignmentId: c.assignmentId, dryRun: false });
    await connectTo(other, c);
    expect((await c.sync()).news).toEqual(["added Mal Other"]);
    expect(await c.job(waiting)).toMatchObject({ state: "cancelled", report: null });
    expect(await c.status()).toMatchObject({
      assignments: [{ link: null }],
      connection: { students: [{ name: "Ada B", lmsUserId: null }, { lmsUserId: id }] },
    });
    await disconnectLms(c.instructor, c.courseId);
    await expect(c.queue(SYNC)).rejects.toThrow("not connected");
    expect(await c.person("Ada B")).toMatchObject({ droppedAt: null });
  });
});

test("only an administrator allows a site, for their own organisation", async () => {
  const [{ instructor }, admin] = [await newCourse(), await operator()];
  const site = { kind: "moodle", url: "https://moodle.example.edu" } as const;
  const { siteId } = await allowSite(admin, site);
  expect(await allowSite(admin, { ...site, url: "HTTPS://Moodle.example.edu:443/" })).toEqual({
    siteId,
  });
  const foreign = { ...admin, organisationId: randomUUID() };
  expect((await listSites(foreign)).sites).toEqual([]);
  for (const call of [
    () => allowSite(instructor, site),
    () => listSites(instructor),
    () => withdrawSite(instructor, siteId),
    () => withdrawSite(foreign, siteId),
  ]) {
    await expect(call()).rejects.toMatchObject({ code: "not_found" });
  }
  await withdrawSite(admin, siteId);
  expect((await listSites(admin)).sites.map(({ id }) => id)).not.toContain(siteId);
});

test("another course of the site starts afresh, and the same one changes nothing", async () => {
  const c = await connectedClass(startCanvas);
  const choose = (lmsCourseId: string) =>
    chooseLmsCourse(c.instructor, { courseId: c.courseId, lmsCourseId });
  const id = c.enrolThere("Ada B");
  await c.link(c.fake.addAssignment({ name: "hw" }));
  await c.sync();
  await choose(c.fake.courseId);
  await expect(choose("999")).rejects.toThrow("no such course");
  expect((await c.status()).connection?.students).toMatchObject([{ lmsUserId: id }]);
  Object.assign(c.fake.site, { courseId: "999" });
  await expect(c.giveToken(c.fake.token)).rejects.toThrow("does not teach");
  await choose("999");
  expect(await c.status()).toMatchObject({
    assignments: [{ link: null }],
    connection: { syncedAt: null, students: [{ lmsUserId: null }] },
  });
});

test("no token or password is stored, shown or logged, even if the site quotes it", async () => {
  const c = await connectedClass(startMoodle);
  const { instructor, courseId, siteId, fake } = c;
  const logs = (["log", "info", "warn", "error"] as const).map((level) => vi.spyOn(console, level));
  onTestFinished(() => logs.forEach((log) => void log.mockRestore()));
  const login = fake.loginOf(fake.teacherId);
  const logIn = () =>
    connectLms(instructor, { courseId, siteId, credentials: { by: "login", ...login } });
  await logIn();
  const token = String(fake.requests.at(-1)?.params.wstoken);
  expect(token).toMatch(/^\w{32}$/);
  c.enrolThere("Ada B");
  const seen: unknown[] = [await c.sync()];
  fake.intercept(({ params }) => {
    const message = `Refused ${params.wstoken ?? params.password}`;
    return { body: JSON.stringify({ exception: "x", error: message, errorcode: "odd", message }) };
  });
  const jobId = await c.queue(SYNC);
  seen.push([...(await db().execute(sql`select * from pgboss.job`))]);
  await runLmsJobs();
  expect(await c.job(jobId)).toMatchObject({ state: "failed", failure: saying("Refused") });
  for (const call of [
    logIn,
    () => c.giveToken(token),
    () => listLmsCourses(instructor, courseId),
  ]) {
    const error = await call().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Error);
    seen.push(error);
  }
  seen.push(await everythingStored(), await c.status(), await getLmsTrouble(instructor, courseId));
  const all = { depth: null, maxArrayLength: null, maxStringLength: null };
  const text = inspect([seen, logs.map(({ mock }) => mock.calls)], all);
  expect([token, fake.token, login.password].filter((secret) => text.includes(secret))).toEqual([]);
  expect(await db().$count(sharedValues, eq(sharedValues.name, "token-key"))).toBe(0);
});

test("a token follows a new key from the data folder's, and one that will not open asks for another", async () => {
  const c = await connectedClass(startMoodle);
  vi.stubEnv("MARKBOOK_TOKEN_KEY", "k".repeat(32));
  await c.sync();
  vi.stubEnv("MARKBOOK_TOKEN_KEY", "");
  expect((await c.run(SYNC)).failure).toMatch(/cannot be opened.*Replace the token/);
  expect((await c.status()).connection?.problem).toMatchObject({ needsToken: true });
  await c.giveToken(c.fake.token);
  await c.sync();

  // The pool is open already, so this changes only where the key is looked for.
  vi.stubEnv("DATABASE_URL", "postgres://127.0.0.1/unused");
  onTestFinished(() => void vi.stubEnv("DATABASE_URL", ""));
  const binding = { courseId: c.courseId, siteUrl: c.fake.url };
  const sealed = await sealToken("a token", binding);
  expect(await listSites(await operator())).toMatchObject({ keyPlace: "database" });
  vi.stubEnv("MARKBOOK_TOKEN_KEY", "k".repeat(32));
  expect(await openToken(sealed, binding)).toEqual({ token: "a token", isStale: true });
  vi.stubEnv("MARKBOOK_TOKEN_KEY", "");
});

describe("jobs", () => {
  test("wait their turn, are not doubled, and stop when cancelled or when their worker does", async () => {
    const [c, neighbour] = [await connectedClass(startCanvas), await connectedClass(startMoodle)];
    const { instructor, courseId, fake } = c;
    c.enrolThere("Ada B");
    const gate = Promise.withResolvers<void>();
    onTestFinished(gate.resolve);
    fake.meddle((_, usual) => gate.promise.then(usual));
    const errors: unknown[] = [];
    const worker = () => {
      const stop = startLmsJobs((error) => void errors.push(error));
      onTestFinished(stop);
      return stop;
    };
    const reaches = (of: Pick<typeof c, "job">, id: string, state: string) =>
      vi.waitUntil(async () => (await of.job(id)).state === state, 30_000);

    const [first, again] = await Promise.all([c.queue(SYNC), c.queue(SYNC)]);
    expect(again).toBe(first);
    const second = await c.queue(PREVIEW);
    const stop = worker();
    await reaches(c, first, "running");
    await stop();
    expect(await c.job(first)).toMatchObject({ state: "queued", failure: null });
    worker();
    worker();
    await reaches(c, first, "running");
    await reaches(neighbour, await neighbour.queue(SYNC), "done");
    expect([await c.queue(SYNC), (await c.job(second)).state]).toEqual([first, "queued"]);
    await expect(getLmsJob(neighbour.instructor, { ...neighbour, jobId: first })).rejects.toThrow(
      "no such job",
    );
    await cancelLmsJob(neighbour.instructor, { courseId: neighbour.courseId, jobId: first });
    expect((await c.job(first)).state).toBe("running");

    await cancelLmsJob(instructor, { courseId, jobId: first });
    await reaches(c, second, "running");
    gate.resolve();
    await reaches(c, second, "done");
    expect(await c.job(first)).toMatchObject({ state: "cancelled", failure: saying("Orla Quill") });
    expect([(await c.roster()).length, errors]).toEqual([1, []]);
  });

  test("outlast a site that is away and a worker that dies, but not for ever", async () => {
    const c = await connectedClass(startMoodle);
    c.enrolThere("Ada B");
    c.fake.breakAfter(0);
    const jobId = await c.queue(SYNC);
    await runLmsJobs(1);
    expect(await c.job(jobId)).toMatchObject({ state: "queued", failure: saying("503") });
    c.fake.mend();
    // What pg-boss does once a worker has been silent for long enough.
    const [taken] = await (await openLmsQueue()).fetch(LMS_QUEUE, {
      includeMetadata: true,
      ignoreStartAfter: true,
    });
    await db().update(lmsJobs).set({ state: "running" }).where(eq(lmsJobs.id, jobId));
    if (taken) await retryLater(taken);
    await runLmsJobs();
    expect(await c.job(jobId)).toMatchObject({ state: "done", failure: null });

    c.fake.breakAfter(0);
    const doomed = await c.queue(SYNC);
    await db().execute(
      sql`update pgboss.job set retry_count = ${MOST_TRIES - 1} where name = ${LMS_QUEUE}`,
    );
    await runLmsJobs();
    expect(await c.job(doomed)).toMatchObject({
      state: "failed",
      failure: saying("tried 9 times"),
    });
  });

  test("do not run for somebody who is no longer an instructor", async () => {
    const c = await connectedClass(startMoodle);
    const [admin, jobId] = [await operator(), await c.queue(SYNC)];
    await removePerson(admin, c.instructor.enrolmentId);
    await runLmsJobs();
    expect((await getLmsJob(admin, { courseId: c.courseId, jobId }))?.failure).toContain(
      "no longer an instructor",
    );
  });
});
