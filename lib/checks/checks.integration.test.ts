import { Readable } from "node:stream";
import { eq, sql } from "drizzle-orm";
import { beforeEach, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { activity, markChanges, runs, workChecks } from "@/db/schema";
import { deleteAssignment } from "@/lib/assignments/delete-assignment";
import { setPublished } from "@/lib/assignments/publish";
import { updateSettings, updateSettingsInput } from "@/lib/assignments/update-settings";
import { operator } from "@/lib/auth/actor";
import { type RulesChange, writeRules, writeTerms } from "@/lib/deadlines/write";
import { messageOf } from "@/lib/errors";
import { parkFile } from "@/lib/hand-in/own-files";
import { complete, deliveriesFrom } from "@/lib/jobs/deliveries";
import { getQueueStatus } from "@/lib/jobs/get-queue-status";
import { perform } from "@/lib/jobs/perform";
import { EXECUTION_QUEUE, enqueue, PRIORITY } from "@/lib/jobs/queue";
import { retryFailures } from "@/lib/jobs/recent-failures";
import type { InSlot } from "@/lib/jobs/slots";
import { startWorker } from "@/lib/jobs/worker";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { pickProfile } from "@/lib/profiles/pick-profile";
import { newAssignment, type TestAssignment } from "@/testing/course";
import { answered, ESSAY_SOURCE, essay, type Files } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { solve, TIDES } from "@/testing/nbgrader";
import { newProfile } from "@/testing/profiles";
import { EXAMPLE_QUIZ } from "@/testing/quiz";
import { DEFAULT_SETTINGS } from "@/testing/use-cases/course";
import { getOwnCheck } from "./get-own-check";
import { startCheck, stopCheck } from "./start-check";

withDatabase();

const emptyQueue = () => db().execute(sql`delete from pgboss.job`);
const take = deliveriesFrom([EXECUTION_QUEUE]);

beforeEach(async () => {
  await emptyQueue();
});

/** An essay has no code, so a job is done without a kernel, and the source needs no run. */
async function published(source: Files = ESSAY_SOURCE, settings: object = {}) {
  const hw = await newAssignment(source);
  await emptyQueue();
  await setPublished(hw.instructor, { assignmentId: hw.assignmentId, published: true });
  await configure(hw, settings);
  return hw;
}

const configure = ({ instructor, assignmentId }: TestAssignment, settings: object) =>
  updateSettings(
    instructor,
    updateSettingsInput.parse({ ...DEFAULT_SETTINGS, assignmentId, ...settings }),
  );

const setDates = (hw: TestAssignment, change: RulesChange) =>
  db().transaction((tx) => writeRules(tx, hw.instructor, hw.assignmentId, change));

async function studentOf(hw: TestAssignment, name: string) {
  const actor = await hw.join(name);
  const whose = { assignmentId: hw.assignmentId, enrolmentId: actor.enrolmentId };
  async function drop(text: string, path = "hw.ipynb") {
    const content = Readable.from([Buffer.from(text)]);
    return [(await parkFile(actor, { ...whose, path, content })).id];
  }
  return {
    ...{ actor, whose, drop },
    start: (uploadIds?: string[]) => startCheck(actor, { ...whose, uploadIds }),
    see: (uploadIds?: string[]) => getOwnCheck(actor, { ...whose, uploadIds }),
    joinTeam: (team: string) =>
      db().transaction((tx) => writeTerms(tx, hw.instructor, whose, { team })),
  };
}

/** Does the next job as a worker would, and says whether there was one. */
async function work(inSlot: InSlot = (run) => run()): Promise<boolean> {
  await db().execute(sql`update pgboss.job set start_after = now()`);
  const delivery = await take();
  if (delivery) await perform(delivery, new AbortController().signal, inSlot);
  return delivery !== undefined;
}

test("a worker checks dropped files, and that gives no attempt and no mark", async () => {
  const hw = await published({ "hw.ipynb": writeIpynb(TIDES) });
  const ada = await studentOf(hw, "Ada Byrne");
  const files = await ada.drop(answered(TIDES, solve));
  await ada.start(files);
  expect((await ada.see(files))?.check).toMatchObject({ queue: { ahead: 0, isServed: false } });
  const stopWorker = await startWorker(1);
  const isOver = async () => (await ada.see(files))?.check?.report;
  const report = await vi.waitUntil(isOver, { timeout: 170_000 }).finally(stopWorker);
  const states = report.questions.flatMap(({ tests }) => tests.map(({ state }) => state));
  expect(states).toEqual(["passed", "passed", "passed"]);
  expect(JSON.stringify(await ada.see(files))).not.toMatch(
    /(?<!:\d)5\.5|bulge|clear names|points|"max"/,
  );
  expect([await db().$count(runs), await db().$count(markChanges)]).toEqual([0, 0]);
  expect((await hw.rowOf("Ada Byrne")).submission).toBeFalsy();
  expect(await getOwnCheck(hw.instructor, ada.whose)).toBeNull();
  const logged = await db().select().from(activity).where(eq(activity.who, "Ada Byrne"));
  expect(logged.map(({ happening }) => happening)).toEqual([{ kind: "checked", version: 1 }]);
  await deleteAssignment(hw.instructor, hw.assignmentId);
  expect(await db().$count(workChecks)).toBe(0);
});

test("a result is stale for other files, limits or version, and free for the same", async () => {
  const hw = await published(ESSAY_SOURCE, { checkLimit: 2 });
  const ada = await studentOf(hw, "Ada Byrne");
  await expect(ada.start()).rejects.toThrow("nothing to check");
  const [first, second] = [await ada.drop(essay("One.")), await ada.drop(essay("Two."))];
  await ada.start(first);
  await expect(ada.start(second)).rejects.toThrow("under way");
  await work();
  expect(await ada.see(first)).toMatchObject({
    left: 1,
    check: { state: "finished", stale: null },
  });
  expect((await ada.see(second))?.check?.stale).toBe("files");
  await ada.start(second);
  await work();
  await expect(ada.start(await ada.drop(essay("Three.")))).rejects.toThrow("no checks left");
  expect(await ada.start(await ada.drop(essay("One.")))).toEqual({ isNew: false });

  await hw.drop({ ...ESSAY_SOURCE, "more.csv": "1" }, { name: "hw" });
  expect((await ada.see(first))?.check?.stale).toBe("version");
  await emptyQueue();
  await configure(hw, { checkLimit: 3 });
  await ada.start(first);
  await work();
  await hw.handIn("Ada Byrne", { "hw.ipynb": essay("One.") });
  expect(await ada.see()).toMatchObject({ work: { attempt: 1 }, check: { stale: null } });
  await configure(hw, { cellSeconds: 31 });
  expect(await ada.see()).toMatchObject({ left: 0, check: { stale: "limits" } });
  await hw.handIn("Ada Byrne", { "hw.ipynb": essay("Four.") });
  expect(await ada.see()).toMatchObject({ work: { attempt: 2 }, check: { stale: "files" } });
});

test("a team shares its limit, its wait and its results, however many ask at once", async () => {
  const hw = await published(ESSAY_SOURCE, { checkLimit: 2 });
  const names = ["Ada Byrne", "Bo Chen", "Cy Diaz", "Di Evans"];
  const team = await Array.fromAsync(names, (name) => studentOf(hw, name));
  for (const member of team) await member.joinTeam("Owls");
  const asks = await Array.fromAsync([...team, ...team], async (member, at) => {
    const files = await member.drop(essay(`Try ${at}.`));
    return () => member.start(files).then(() => "started", messageOf);
  });
  const answers = await Promise.all(asks.map((ask) => ask()));
  expect(answers.filter((answer) => answer === "started")).toHaveLength(2);
  expect(answers).toContain("Your team has no checks left, of the 2 allowed.");
  while (await work());
  for (const member of team) {
    expect(await member.see()).toMatchObject({ left: 0, check: { state: "finished" } });
  }

  const eve = await studentOf(hw, "Eve Fox");
  await configure(hw, { checkLimit: null, checkWaitMinutes: 30 });
  expect(await eve.see()).toMatchObject({ minutesToWait: null, check: null });
  for (const member of [...team, eve]) await member.joinTeam("Larks");
  expect(await eve.see()).toMatchObject({ minutesToWait: 30, check: null });
  const files = await eve.drop(essay("Mine."));
  await expect(eve.start(files)).rejects.toThrow("can start in 30 minutes");
  await db().update(workChecks).set({ createdAt: sql`created_at - interval '30 minutes'` });
  expect(await eve.start(files)).toEqual({ isNew: true });
});

test("our failure is tried three times, and uses up as little as a stop or a wrong file", async () => {
  const hw = await published(ESSAY_SOURCE, { checkLimit: 1, checkWaitMinutes: 60 });
  const ada = await studentOf(hw, "Ada Byrne");
  const unspent = { left: 1, minutesToWait: null };
  const notes = await ada.drop("Notes", "notes.txt");
  await ada.start(notes);
  await work();
  const unreadable = "No Jupyter notebook of this assignment is here, only: notes.txt.";
  expect(await ada.see(notes)).toMatchObject({ ...unspent, check: { report: { unreadable } } });

  const files = await ada.drop(essay("One."));
  await ada.start(files);
  await stopCheck(ada.actor, ada.whose);
  expect([await work(), await ada.see(files)]).toMatchObject([false, unspent]);

  await ada.start(files);
  const logged = vi.spyOn(console, "error").mockImplementation(() => undefined);
  const broken = vi.fn(() => Promise.reject(new Error("/srv/secret is full")));
  while (await work(broken));
  logged.mockRestore();
  expect(broken).toHaveBeenCalledTimes(3);
  const failed = await ada.see(files);
  expect(failed).toMatchObject({ ...unspent, check: { state: "failed", fault: "system" } });
  expect(JSON.stringify(failed)).not.toContain("secret");

  const admin = await operator();
  const failure = { isCheck: true, submissions: 1, cause: "/srv/secret is full" };
  expect((await getQueueStatus(admin)).failures).toMatchObject([failure]);
  await configure(hw, { anonymous: true });
  expect(JSON.stringify(await getQueueStatus(admin))).not.toContain("secret");
  await retryFailures(admin, hw.assignmentId);
  expect(await getQueueStatus(admin)).toMatchObject({ failures: [], queues: [{ waiting: 1 }] });
  await work();
  expect(await ada.see(files)).toMatchObject({ left: 0, check: { state: "finished" } });
});

test("checks run only while they are on, published and open for that student", async () => {
  const hw = await published();
  const ada = await studentOf(hw, "Ada Byrne");
  const files = await ada.drop(essay("One."));
  const [past, future] = [new Date("2001-01-01"), new Date("2999-01-01")];
  async function expectAbsent(refusal: string) {
    await expect(ada.start(files)).rejects.toThrow(refusal);
    expect(await ada.see(files)).toBeNull();
  }
  await configure(hw, { checksOn: false });
  await expectAbsent("turned checks off");
  await configure(hw, { checksOn: true });
  await setPublished(hw.instructor, { assignmentId: hw.assignmentId, published: false });
  await expectAbsent("not published");
  await setPublished(hw.instructor, { assignmentId: hw.assignmentId, published: true });
  await setDates(hw, { opensAt: future });
  await expectAbsent("not open yet");
  await setDates(hw, { opensAt: null, dueAt: past, cutoffAt: past });
  await expect(ada.start(files)).rejects.toThrow("has closed");
  const extension = { extendedCutoffAt: future };
  await db().transaction((tx) => writeTerms(tx, hw.instructor, ada.whose, extension));
  await expect(startCheck(hw.instructor, ada.whose)).rejects.toThrow("Only the student");
  expect(await ada.start(files)).toEqual({ isNew: true });
  expect(() => configure(hw, { checkLimit: 0.5 })).toThrow("a whole number from 1");

  await pickProfile(hw.instructor, hw.assignmentId, (await newProfile({ pool: "gpu" })).name);
  const jobs = await db().execute(sql`select name from pgboss.job where data ? 'workCheckId'`);
  expect([...jobs]).toEqual([{ name: "execution/gpu" }]);

  const quiz = await newAssignment(EXAMPLE_QUIZ);
  const { assignmentId } = quiz;
  await db().execute(sql`update assignments set published_at = now() where id = ${assignmentId}`);
  await expect((await studentOf(quiz, "Bo Chen")).start()).rejects.toThrow("A quiz has no tests");
});

test("a crowd of checks goes ahead of a batch, but starves neither it nor another course", async () => {
  const [busy, quiet] = [await published(), await published()];
  const batch = [{ kind: "run" as const, runId: crypto.randomUUID() }];
  await db().transaction((tx) => enqueue(tx, batch, PRIORITY.batch));
  async function ask(hw: TestAssignment, name: string) {
    const student = await studentOf(hw, name);
    const files = await student.drop(essay(name));
    await student.start(files);
    return (await student.see(files))?.check?.queue?.ahead;
  }
  const names = [..."abcdefghij"].map((letter) => `${letter} Moss`);
  expect(await Array.fromAsync(names, (name) => ask(busy, name))).toEqual([...names.keys()]);
  expect(await ask(quiet, "Bo Chen")).toBe(0);
  const [next, kinds] = [deliveriesFrom([EXECUTION_QUEUE]), [] as string[]];
  for (let delivery = await next(); delivery; delivery = await next()) {
    kinds.push(delivery.job.kind);
    await complete(delivery);
  }
  expect([kinds.indexOf("run"), kinds.length]).toEqual([9, 12]);
});
