import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { eq, sql } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { enrolments, parkedFiles, runs, submissions } from "@/db/schema";
import { markAsSeen } from "@/lib/activity/load-news";
import { setPublished } from "@/lib/assignments/publish";
import { writeSectionDates } from "@/lib/deadlines/write";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { loadFiles } from "@/lib/storage/files";
import { lockClassAttempts } from "@/lib/submissions/lock-attempts";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { assignmentIn, newAssignment, type TestAssignment } from "@/testing/course";
import { answered, ESSAY_SOURCE, essay } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { inHours, setRules, studentIn } from "@/testing/hand-in";
import { solve, TIDES } from "@/testing/nbgrader";
import { rateOf } from "@/testing/terms";
import { zipOf } from "@/testing/zip";
import { chooseAttempt } from "./choose-attempt";
import { getHome } from "./get-home";
import { handIn } from "./hand-in";
import { MAX_PARKED_MB } from "./limits";
import { getOwnAttempt } from "./own-attempts";
import { parkFile } from "./own-files";
import { downloadRelease } from "./releases";
import { reviewFiles } from "./review-files";

withDatabase();

const work = (answer: string) => ({ "hw.ipynb": essay(answer) });

const publish = (hw: TestAssignment, more = {}) =>
  setPublished(hw.instructor, { assignmentId: hw.assignmentId, published: true, ...more });

async function publishedClass() {
  const hw = await newAssignment(ESSAY_SOURCE);
  await publish(hw);
  const [ada, bo] = [await hw.join("Ada Okafor"), await hw.join("Bo Lindqvist")];
  return { hw, ada: studentIn(hw, ada), bo: studentIn(hw, bo) };
}

const storedIn = async ({ assignmentId }: TestAssignment) => {
  const here = eq(submissions.assignmentId, assignmentId);
  const ran = await db()
    .select()
    .from(runs)
    .innerJoin(submissions, eq(submissions.id, runs.submissionId))
    .where(here);
  return { submissions: await db().$count(submissions, here), runs: ran.length };
};

test("nothing is offered until it is published and open, and only to the student", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  const ada = studentIn(hw, await hw.join("Ada Okafor"));
  const release = () => downloadRelease(ada.actor, ada.whose);
  expect((await getHome(ada.actor, ada.whose.enrolmentId)).assignments).toEqual([]);
  for (const call of [ada.page, release, () => ada.park(work("Early."))]) {
    await expect(call()).rejects.toThrow("not published");
  }

  await setRules(hw, { opensAt: inHours(1) });
  await publish(hw);
  expect(await ada.page()).toMatchObject({ state: "not_open", release: null });
  await expect(release()).rejects.toThrow("not open yet");
  await ada.setTerms({ lmsDates: { opensAt: null } });
  const [file] = await loadFiles((await release()).files);
  expect(Buffer.from(file.bytes).toString()).toMatch(/^(?!.*raises a bulge).*two a day/s);

  const parked = await ada.park(work("Mine."));
  const bo = studentIn(hw, await hw.join("Bo Lindqvist"));
  const { uploadIds } = parked;
  await expect(handIn(bo.actor, { ...bo.whose, uploadIds })).rejects.toThrow("no longer");
  await expect(handIn(hw.instructor, parked)).rejects.toThrow("Only the student");
  await publish(hw, { takesHandIns: false });
  await expect(handIn(ada.actor, parked)).rejects.toThrow("where your instructor says");
  await publish(hw, { takesHandIns: true });
  const isAda = eq(enrolments.id, ada.whose.enrolmentId);
  await db().update(enrolments).set({ droppedAt: new Date() }).where(isAda);
  await expect(handIn(ada.actor, parked)).rejects.toThrow("no longer enrolled");
  expect(await storedIn(hw)).toEqual({ submissions: 0, runs: 0 });
});

test("a student can park only so much, and a refused file holds no room", async () => {
  const { ada } = await publishedClass();
  const send = (size: number) =>
    parkFile(ada.actor, { ...ada.whose, path: "a", size, content: Readable.from([Buffer.of(1)]) });
  await expect(send(2 ** 27)).rejects.toThrow("a is over the limit of 100 MB");
  await expect(send(2)).rejects.toThrow("cut short");
  const most = { ...ada.whose, path: "b", hash: "", size: MAX_PARKED_MB * 2 ** 20 - 1 };
  await db().insert(parkedFiles).values(most);
  const { id } = await send(1);
  await expect(send(1)).rejects.toMatchObject({ code: "too_large" });
  await db()
    .update(parkedFiles)
    .set({ createdAt: inHours(-25) });
  await expect(handIn(ada.actor, { ...ada.whose, uploadIds: [id] })).rejects.toThrow("no longer");
  await send(1);
});

test("the time is the request's, and asking again gives the same receipt", async () => {
  const { hw, ada, bo } = await publishedClass();
  const [first, early] = [await ada.park(work("One.")), await bo.park(work("Parked early."))];
  const cutoffAt = inHours(-1);
  await setRules(hw, { dueAt: inHours(-2), cutoffAt, penalty: rateOf() });
  await expect(handIn(bo.actor, early)).rejects.toThrow("cut-off has passed");
  expect(await bo.page()).toMatchObject({ state: "closed", attempts: [] });

  const { receipt, late } = await handIn(ada.actor, first, cutoffAt);
  const sha256 = createHash("sha256").update(essay("One.")).digest("hex");
  expect(receipt).toMatchObject({ number: 1, at: cutoffAt.toISOString(), files: [{ sha256 }] });
  expect(late).toMatchObject({ percent: 10, afterCutoff: false });
  expect(await handIn(ada.actor, first)).toMatchObject({ receipt, isNew: false });
  expect(await ada.handIn(work("One."))).toMatchObject({ receipt, isNew: false });
  expect(await ada.page()).toMatchObject({ state: "late", attempts: [{ counts: true }] });
  expect(await storedIn(hw)).toEqual({ submissions: 1, runs: 1 });

  await bo.setTerms({ waived: true });
  await publish(hw, { gradeOnArrival: false });
  await expect(handIn(bo.actor, early)).rejects.toThrow("cut-off has passed");
  await bo.setTerms({ extendedCutoffAt: inHours(1) });
  expect(await bo.page()).toMatchObject({ state: "missing", refusal: null });
  await expect(bo.handIn({ "hw.ipynb": "{" })).rejects.toThrow(/Nothing was handed in.*hw.ipynb/);
  expect(await handIn(bo.actor, early)).toMatchObject({ late: { percent: 0, waived: true } });
  expect(await storedIn(hw)).toEqual({ submissions: 2, runs: 1 });
});

test("double clicks, teammates and staff at once lose and double nothing", async () => {
  const { hw, ada, bo } = await publishedClass();
  for (const member of [ada, bo]) await member.setTerms({ team: "Neap" });
  const [hers, his] = [await ada.park(work("Ada's.")), await bo.park(work("Bo's."))];
  const staffs = { uploadIds: await hw.upload({ "ada.okafor@example.edu.ipynb": essay("Sent.") }) };
  const choices = { "ada.okafor@example.edu.ipynb": `student:${ada.whose.enrolmentId}` };
  const [a, again, b] = await Promise.all([
    ...[handIn(ada.actor, hers), handIn(ada.actor, hers), handIn(bo.actor, his)],
    hw.importFiles({}, { ...staffs, choices }),
  ]);
  expect(again.receipt).toEqual(a.receipt);
  expect([a.isNew !== again.isNew, b.isNew]).toEqual([true, true]);
  // Her reply was lost, and his hand-in has come since.
  expect((await handIn(ada.actor, hers)).receipt).toEqual(a.receipt);
  const byWhom = async (member: typeof ada) =>
    (await member.page()).attempts.map(({ by }) => by).sort();
  expect(await byWhom(ada)).toEqual(["Ada Okafor", "Bo Lindqvist", null]);
  expect(await byWhom(bo)).toEqual(["Ada Okafor", "Bo Lindqvist"]);
  expect((await bo.page()).team).toEqual({ name: "Neap", members: ["Ada Okafor", "Bo Lindqvist"] });
  expect(await storedIn(hw)).toEqual({ submissions: 3, runs: 2 });
});

test("a class that waits for staff leaves them a connection", async () => {
  const { hw } = await publishedClass();
  const parked = await Array.fromAsync("CDEFGHIJKL", async (initial) => {
    const { actor, park } = studentIn(hw, await hw.join(`${initial} Moss`));
    return { actor, files: await park(work(`By ${initial}.`)) };
  });
  const sent = await db().transaction(async (tx) => {
    await lockClassAttempts(tx, hw.assignmentId);
    const waiting = parked.map(({ actor, files }) => handIn(actor, files));
    const isQueue = sql`select from pg_locks where not granted
      and database = (select oid from pg_database where datname = current_database())`;
    await vi.waitUntil(async () => (await tx.execute(isQueue)).length >= 5, { timeout: 60_000 });
    expect(await hw.rows()).toHaveLength(12);
    return waiting;
  });
  expect((await Promise.all(sent)).map(({ isNew }) => isNew)).toEqual(Array(10).fill(true));
});

test("a team chooses together until a new hand-in, and the best is kept secret", async () => {
  const { hw, ada, bo } = await publishedClass();
  const counting = async (member: typeof ada) =>
    (await member.page()).attempts.filter(({ counts }) => counts).map(({ number }) => number);
  for (const member of [ada, bo]) await member.setTerms({ team: "Neap" });
  await ada.handIn(work("One."));
  await ada.handIn(work("Two."));
  const chooseFirst = () => chooseAttempt(bo.actor, { ...bo.whose, number: 1 });
  await expect(chooseFirst()).rejects.toThrow("you do not choose");
  await setRules(hw, { counting: "chosen", dueAt: inHours(1) });
  await chooseFirst();
  expect([await counting(ada), await counting(bo)]).toEqual([[1], [1]]);
  await ada.handIn(work("Three."));
  expect([await counting(ada), await counting(bo)]).toEqual([[3], [3]]);
  await setRules(hw, { dueAt: inHours(-1) });
  await expect(chooseFirst()).rejects.toThrow("has passed");
  await setRules(hw, { counting: "best" });
  expect(await counting(ada)).toEqual([]);
});

test("marks carry over, and feedback ends handing in until staff give more time", async () => {
  const { hw, ada, bo } = await publishedClass();
  await publish(hw, { gradeOnArrival: false });
  await ada.handIn(work("Two bulges."));
  await hw.mark("Ada Okafor", "why", 7);
  await ada.handIn({ ...work("Two bulges."), "notes.txt": "More." });
  await ada.setTerms({ adjustment: 1, adjustmentReason: "Kept secret", note: "For staff" });
  const section = { assignmentId: hw.assignmentId, section: "Not theirs" };
  await db().transaction((tx) =>
    writeSectionDates(tx, hw.instructor, section, { dates: { dueAt: null } }),
  );
  expect(JSON.stringify(await ada.page())).not.toMatch(/adjust|secret|For staff|Not theirs|total/);

  await releaseFeedback(hw.instructor, { ...hw, released: true });
  expect(await ada.page()).toMatchObject({
    ...{ state: "feedback_ready", mark: { total: 8, max: 10 }, news: [{ kind: "feedback" }] },
  });
  await expect(ada.handIn(work("Better."))).rejects.toThrow("Feedback on your work is out");
  expect((await bo.handIn(work("My first."))).isNew).toBe(true);
  await ada.setTerms({ extendedDueAt: inHours(-1) });
  await expect(ada.handIn(work("Better."))).rejects.toThrow("Feedback on your work is out");
  await ada.setTerms({ extendedDueAt: inHours(1) });
  expect((await ada.handIn(work("Better."))).receipt.number).toBe(3);
});

test("work that staff gave to the wrong student and set aside is not theirs to see", async () => {
  const { hw, ada } = await publishedClass();
  await hw.handIn("Ada Okafor", work("Bo's, by mistake."));
  await withdrawAttempt(hw.instructor, { ...ada.whose, number: 1, withdrawn: true });
  expect(await ada.page()).toMatchObject({ state: "open", attempts: [] });
  await expect(getOwnAttempt(ada.actor, { ...ada.whose, number: 1 })).rejects.toThrow("no such");
});

test("a student hears of a wrong notebook, of new files and of moved dates", async () => {
  const { hw, ada } = await publishedClass();
  await hw.drop({ "tides.ipynb": writeIpynb(TIDES) }, { name: "Lab 2" });
  const lab = await assignmentIn(hw, "Lab 2");
  const stray = await ada.park({ "hw.ipynb": answered(TIDES, solve) });
  const told = async () => (await reviewFiles(ada.actor, stray)).concerns[0]?.message;
  await setRules(lab, { opensAt: inHours(1) });
  await publish(lab);
  expect(await told()).toBe("hw.ipynb does not look like this assignment's notebook.");
  await setRules(lab, { opensAt: null });
  expect(await told()).toContain("the notebook of Lab 2");
  await ada.handIn(work("One."));
  const renamed = await ada.park({ "hw (1).ipynb": essay("One.") });
  expect(await reviewFiles(ada.actor, renamed)).toEqual({ concerns: [], sameAs: 1 });
  await ada.handIn({ "all.zip": zipOf({ "hw/hw.ipynb": essay("Two."), "hw/mine.py": "x = 1" }) });
  expect((await ada.handIn(work("Three."))).warnings).toEqual([
    { kind: "left_out", message: expect.stringMatching(/^Attempt 2 also had mine.py\./) },
  ]);

  await downloadRelease(ada.actor, ada.whose);
  expect((await ada.page()).news).toEqual([]);
  await hw.drop({ ...ESSAY_SOURCE, "data.csv": "1,2" }, { name: "hw" });
  const dueAt = inHours(5);
  await setRules(hw, { dueAt });
  const moved = { kind: "date", which: "dueAt", from: null, to: dueAt.toISOString() };
  expect((await ada.page()).news).toEqual([{ kind: "release" }, moved]);
  await markAsSeen(ada.actor, ada.whose);
  expect((await downloadRelease(ada.actor, ada.whose)).files).toHaveLength(2);
  expect((await ada.page()).news).toEqual([]);

  await publish(hw, { published: false });
  expect(await ada.page()).toMatchObject({ release: null, attempts: { length: 3 } });
});
