import { eq } from "drizzle-orm";
import { expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, correctedMarks, type Machine, runs, versions } from "@/db/schema";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { setPublished } from "@/lib/assignments/publish";
import { getFeedback } from "@/lib/feedback/get-feedback";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { startWorker } from "@/lib/jobs/worker";
import { getOwnRegrades, listRegradeHints } from "@/lib/regrades/own-regrades";
import { setRegradeWindow } from "@/lib/regrades/set-window";
import { getSolutions } from "@/lib/solutions/get-solutions";
import { showsSecrets } from "@/lib/solutions/hold";
import { releaseSolutions } from "@/lib/solutions/release-solutions";
import { recordCorrection } from "@/lib/versions/corrections";
import { newAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { everythingStored, withDatabase } from "@/testing/database";
import { inHours, setRules, studentIn } from "@/testing/hand-in";
import { asking, quizText } from "@/testing/quiz";
import { newQuiz } from "@/testing/quiz-class";
import { rethrow, scheduleOf } from "@/testing/schedule";
import { loadCurrent } from "./load-current";
import { nudgeStep } from "./nudge-step";
import { scheduleChore } from "./reconcile";
import { listSchedules, watchAssignments } from "./watch";

withDatabase();

const NOT_FOUND = { code: "not_found" };
const EVERYTHING = { enabled: true, releaseFeedback: true, quietMinutes: 0, gradeOnArrival: false };

test("a term runs itself, once, with several workers, and holds everything from an extension", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  const { instructor, assignmentId } = hw;
  const schedule = scheduleOf(hw);
  const ada = studentIn(hw, await hw.join("Ada Byron"));
  const bo = studentIn(hw, await hw.join("Bo Lind"));
  const workers = [scheduleChore(rethrow), scheduleChore(rethrow), scheduleChore(rethrow)];
  const tick = () => Promise.all(workers.map((chore) => chore()));

  await setRules(hw, { opensAt: inHours(-9), dueAt: inHours(9) });
  const before = await everythingStored();
  await tick();
  expect(await everythingStored()).toEqual(before);
  await schedule.save({ ...EVERYTHING, releaseSolutions: true, solutionsShare: 50 });
  await tick();
  await ada.handIn({ "hw.ipynb": essay("Bulges.") }, inHours(-5));
  await bo.handIn({ "hw.ipynb": essay("The Moon.") }, inHours(-5));
  await bo.setTerms({ extendedDueAt: inHours(50) });
  await tick();
  expect(await db().$count(runs)).toBe(0);

  await db().update(assignments).set({ revealSecrets: true });
  await setRules(hw, { dueAt: inHours(-1) });
  await tick();
  expect(await db().$count(runs)).toBe(1);
  await schedule.finishRuns();
  await tick();
  expect((await schedule.step("feedback"))?.waits).toMatchObject([
    { text: "1 submission to mark." },
  ]);
  await hw.mark("Ada Byron", "why", 7);
  await hw.mark("Bo Lind", "why", 4);
  await setRegradeWindow(instructor, { assignmentId, until: "2999-01-01T12:00" });
  await tick();

  expect((await ada.page()).mark).toEqual({ total: 7, max: 10 });
  expect((await getSolutions(ada.actor, ada.whose)).files).toMatchObject([{ path: "hw.ipynb" }]);
  expect(await bo.page()).toMatchObject({ mark: null });
  for (const read of [getFeedback, getOwnRegrades, getSolutions]) {
    await expect(read(bo.actor, bo.whose)).rejects.toMatchObject(NOT_FOUND);
  }
  const windowOf = async ({ actor }: typeof ada) =>
    (await listRegradeHints(actor, actor.enrolmentId))[0]?.window.state;
  expect([await windowOf(ada), await windowOf(bo)]).toEqual(["open", "unreleased"]);
  // A correction would later tell Bo of marks that he never saw.
  const { current } = only([await loadCurrent(assignmentId)].filter((found) => !!found));
  await db().transaction((tx) => recordCorrection(tx, current, current.version.id, ""));
  expect(await db().select().from(correctedMarks)).toMatchObject([
    { submissionId: (await hw.workOf("Ada Byron")).id },
  ]);

  await releaseFeedback(instructor, { assignmentId, released: false });
  await setPublished(instructor, { assignmentId, published: false });
  await tick();
  expect((await schedule.step("feedback"))?.state).toBe("undone");
  await nudgeStep(instructor, { assignmentId, step: "feedback", how: "resume" });
  await bo.setTerms({ extendedDueAt: inHours(-0.5) });
  await tick();
  await schedule.finishRuns();
  await tick();
  expect((await bo.page()).mark).toEqual({ total: 4, max: 10 });
  expect(await schedule.history()).toEqual([
    "Orla Quill switched the schedule on.",
    "Published the assignment.",
    "Queued 1 submission for autograding.",
    "Released the solutions, to each student from their own deadline.",
    "Released feedback. Each student's waits for their own deadline and marking.",
    "Feedback hidden by Orla Quill.",
    "Unpublished by Orla Quill.",
    "Queued 1 submission for autograding.",
    "Released feedback. Each student's waits for their own deadline and marking.",
  ]);
  await schedule.save({ enabled: false });
});

test("solutions and hidden tests wait for the share, the grace and a teammate", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  const { instructor, assignmentId } = hw;
  const ada = studentIn(hw, await hw.join("Ada Byron"));
  const bo = studentIn(hw, await hw.join("Bo Lind"));
  await hw.handIn("Ada Byron", { "hw.ipynb": essay("Bulges.") });
  const { id } = await hw.workOf("Ada Byron");
  const ofIt = eq(versions.assignmentId, assignmentId);
  const [{ files } = { files: [] }] = await db().select().from(versions).where(ofIt);
  const ofCourse = files.map((file) => ({ ...file, path: ".course/header.ipynb" }));
  await db().update(assignments).set({ revealSecrets: true });
  async function shown() {
    const found = await loadCurrent(assignmentId);
    const solutions = await getSolutions(ada.actor, ada.whose).catch(() => undefined);
    const secrets = found && (await showsSecrets(found.current, id));
    return { secrets, solutions: solutions?.files.map(({ path }) => path) };
  }
  const NOTHING = { secrets: false, solutions: undefined };

  await setRules(hw, { dueAt: inHours(-1) });
  await bo.setTerms({ extendedDueAt: inHours(5) });
  expect(await shown()).toEqual({ ...NOTHING, secrets: true });
  await scheduleOf(hw).save({ solutionsShare: 51 });
  expect(await shown()).toEqual(NOTHING);
  await scheduleOf(hw).save({ solutionsShare: 50 });
  expect(await shown()).toEqual({ ...NOTHING, secrets: true });

  await db()
    .update(versions)
    .set({ files: [...files, ...ofCourse] })
    .where(ofIt);
  await releaseSolutions(instructor, { assignmentId, released: true });
  expect(await shown()).toEqual({ secrets: true, solutions: ["hw.ipynb"] });
  await setRules(hw, { penalty: { kind: "zero", graceMinutes: 90 } });
  expect(await shown()).toEqual(NOTHING);
  await setRules(hw, { penalty: null });
  for (const member of [ada, bo]) await member.setTerms({ team: "Tides" });
  expect(await shown()).toEqual(NOTHING);
});

test("later work shows nothing until it is marked, and then stays shown", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  const schedule = scheduleOf(hw);
  const ada = studentIn(hw, await hw.join("Ada Byron"));
  const bo = studentIn(hw, await hw.join("Bo Lind"));
  await setRules(hw, { opensAt: inHours(-9), dueAt: inHours(-1) });
  await schedule.save(EVERYTHING);
  await schedule.run();
  await ada.handIn({ "hw.ipynb": essay("Bulges.") });
  await schedule.run();
  await schedule.finishRuns();
  await hw.mark("Ada Byron", "why", 7);
  await schedule.run();
  async function expectHeld(): Promise<void> {
    expect(await bo.page()).toMatchObject({ mark: null, state: "late", refusal: null });
    for (const read of [getFeedback, getOwnRegrades]) {
      await expect(read(bo.actor, bo.whose)).rejects.toMatchObject(NOT_FOUND);
    }
  }

  await bo.handIn({ "hw.ipynb": essay("The Moon.") });
  await expectHeld();
  await schedule.save({ quietMinutes: 5 });
  await hw.mark("Bo Lind", "why", 4);
  await expectHeld();
  expect((await ada.page()).mark).toEqual({ total: 7, max: 10 });
  await schedule.save({ enabled: false });
  expect(await bo.page()).toMatchObject({
    mark: { total: 4 },
    refusal: expect.stringMatching(/^Feedback/),
  });
  await hw.mark("Bo Lind", "why", null);
  expect((await bo.page()).mark).toEqual({ total: null, max: 10 });
});

test("nobody who has the solutions can hand in late", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  const { instructor, assignmentId } = hw;
  const ada = studentIn(hw, await hw.join("Ada Byron"));
  const bo = studentIn(hw, await hw.join("Bo Lind"));
  const publish = (takesHandIns: boolean) =>
    setPublished(instructor, {
      assignmentId,
      published: true,
      takesHandIns,
      gradeOnArrival: false,
    });
  const download = (final?: boolean) => getSolutions(ada.actor, { ...ada.whose, final });
  await setRules(hw, { dueAt: inHours(-1), cutoffAt: inHours(9) });
  for (const member of [ada, bo]) await member.setTerms({ team: "Tides" });
  await releaseSolutions(instructor, { assignmentId, released: true });
  await publish(false);
  await expect(download(true)).rejects.toMatchObject(NOT_FOUND);

  await publish(true);
  await expect(download()).rejects.toThrow(/still hand in/);
  await getSolutions(instructor, ada.whose);
  expect(await bo.page()).toMatchObject({ refusal: null, solutionsEndHandIns: true });
  await download(true);
  await releaseSolutions(instructor, { assignmentId, released: false });
  await expect(bo.handIn({ "hw.ipynb": essay("Copied.") })).rejects.toThrow(/the solutions/);
  await bo.setTerms({ extendedDueAt: inHours(5) });
  expect((await bo.page()).refusal).toBeNull();
});

test("a quiz opens, hands in at each cut-off, and shows its key only after the last", async () => {
  const quiz = await newQuiz({ "hw.md": quizText(asking("Which?", "*This", "That")) });
  const schedule = scheduleOf(quiz);
  const [ada, bo] = [await quiz.student("Ada Byron"), await quiz.student("Bo Lind")];
  const setBosCutoff = (at: Date) => studentIn(quiz, bo.actor).setTerms({ extendedCutoffAt: at });
  await setRules(quiz, { opensAt: inHours(-1), cutoffAt: inHours(1) });
  await schedule.save(EVERYTHING);
  await schedule.run();
  await (await ada.openTab()).answer("Q1", ["This"]);
  await setBosCutoff(inHours(5));
  await setRules(quiz, { cutoffAt: new Date() });
  await schedule.run(1);
  expect(await quiz.pointsOf("Ada Byron")).toEqual({ Q1: 1 });
  await expect(getFeedback(ada.actor, ada.whose)).rejects.toMatchObject(NOT_FOUND);

  await (await bo.openTab()).answer("Q1", ["That"]);
  await setBosCutoff(new Date());
  await schedule.run(1);
  expect((await getFeedback(ada.actor, ada.whose)).feedback.total).toBe(1);
  expect((await getFeedback(bo.actor, bo.whose)).feedback.total).toBe(0);
  await schedule.save({ enabled: false });
});

test("a step that fails says why, holds up no other assignment, and is tried again", async () => {
  const [broken, sound] = [await newAssignment(ESSAY_SOURCE), await newAssignment(ESSAY_SOURCE)];
  const setProblems = (...messages: string[]) =>
    db()
      .update(versions)
      .set({ problems: messages.map((message) => ({ severity: "error" as const, message })) })
      .where(eq(versions.assignmentId, broken.assignmentId));
  const cardOf = (hw: typeof broken) => getPipeline(hw.instructor, hw.assignmentId);
  await setProblems("A test fails.");
  for (const hw of [broken, sound]) {
    await setRules(hw, { opensAt: inHours(-1) });
    await scheduleOf(hw).save({ enabled: true });
  }
  await scheduleChore(rethrow)();
  expect((await cardOf(broken)).scheduleFailure).toMatch(/must be fixed first.*A test fails/);
  expect((await scheduleOf(sound).step("publish"))?.state).toBe("done");

  await setProblems();
  await scheduleOf(broken).run();
  expect((await scheduleOf(broken).step("publish"))?.state).toBe("failed");
  await scheduleOf(broken).run(2);
  expect(await scheduleOf(broken).step("publish")).toMatchObject({ state: "done", failure: null });
  expect(await cardOf(broken)).not.toHaveProperty("scheduleFailure");

  const look = vi.fn(async () => Infinity);
  const chore = watchAssignments(listSchedules, look, rethrow);
  await chore();
  look.mockClear();
  await chore();
  expect(look.mock.calls).toEqual([]);
  await sound.enrol("Cy Reed");
  await chore();
  expect(look.mock.calls).toEqual([[sound.assignmentId]]);
});

test("only a lasting worker runs schedules, and not one that a command starts", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  await setRules(hw, { opensAt: inHours(-1) });
  await scheduleOf(hw).save({ enabled: true });
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  async function afterOneUpkeep(machine?: Machine) {
    // A pool with no jobs, so that it starts no kernel.
    const stop = await startWorker(1, ["idle"], machine);
    vi.advanceTimersByTime(2000);
    await stop();
    return (await scheduleOf(hw).step("publish"))?.state;
  }
  expect(await afterOneUpkeep()).toBe("due");
  expect(await afterOneUpkeep({ sandbox: { available: true }, kernels: [] })).toBe("done");
});
