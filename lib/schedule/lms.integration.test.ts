import { expect, onTestFinished, test } from "vitest";
import { linkAssignment } from "@/lib/lms/links/link-assignment";
import { newAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { inHours } from "@/testing/hand-in";
import { startCanvas } from "@/testing/lms/canvas";
import { connectTo, runLmsJobs } from "@/testing/lms/connect";
import { linkedClass } from "@/testing/lms/linked-class";
import { startMoodle } from "@/testing/lms/moodle";
import { scheduleOf } from "@/testing/schedule";
import { nudgeStep } from "./nudge-step";
import type { Step } from "./types";

withDatabase();

test.each([
  ["Moodle", startMoodle],
  ["Canvas", startCanvas],
])("with %s, work is collected and grades are posted, each in its own time", async (lms, start) => {
  const fake = await start();
  onTestFinished(() => fake.close());
  const [ada = "", bo = "", cy = ""] = ["Ada Byron", "Bo Lind", "Cy Reed"].map((name) =>
    fake.enrol({ name, email: `${name.split(" ")[0]?.toLowerCase()}@example.edu` }),
  );
  const there = fake.addAssignment({ name: "hw", maxGrade: 10, dueAt: inHours(-2) });
  const gradesThere = () => [ada, bo, cy].map((id) => fake.seenBy(there, id).grade);
  const hw = await newAssignment(ESSAY_SOURCE);
  const { instructor, assignmentId } = hw;
  const site = await connectTo(fake, hw);
  await linkAssignment(instructor, { assignmentId, lmsAssignmentId: there });
  await site.run({ kind: "sync" });
  const schedule = scheduleOf(hw);
  async function catchUp(): Promise<void> {
    do {
      await runLmsJobs();
      await schedule.finishRuns();
      await schedule.run();
    } while ((await schedule.page()).steps.some(({ state }) => ["due", "running"].includes(state)));
  }
  async function nudge(step: Step, how: "retry" | "resume" | "overlook"): Promise<void> {
    await nudgeStep(instructor, { assignmentId, step, how });
    await catchUp();
  }

  // Markbook has not heard of the extension when the deadline passes.
  fake.extend(there, bo, inHours(40));
  for (const id of [ada, bo, cy]) fake.submit(there, id, { "hw.ipynb": essay(id) }, inHours(-3));
  const token = fake.renewToken();
  await schedule.save({ enabled: true, releaseFeedback: true, postGrades: true, quietMinutes: 0 });
  await catchUp();
  expect(await schedule.step("sync")).toMatchObject({
    state: "failed",
    failure: { message: expect.stringMatching(/token/) },
  });
  await site.giveToken(token);
  await nudge("sync", "retry");

  fake.dropGrades(there, cy);
  await hw.mark("Ada Byron", "why", 7);
  await hw.mark("Bo Lind", "why", 5);
  await catchUp();
  expect(gradesThere()).toEqual([null, null, null]);
  await hw.mark("Cy Reed", "why", 3);
  await catchUp();
  expect(gradesThere()).toEqual([7, null, null]);
  expect((await schedule.step("post"))?.failure?.message).toMatch(`1 grade did not reach ${lms}`);
  // As if his extension had come while the job was waiting.
  const enrolmentIds = [(await hw.rowOf("Bo Lind")).student.id];
  await site.run({ kind: "post", assignmentId, enrolmentIds, dryRun: false, afterDeadline: true });
  expect(gradesThere()).toEqual([7, null, null]);

  await hw.mark("Ada Byron", "why", 8);
  fake.extend(there, bo, inHours(-1));
  await nudge("sync", "resume");
  expect(gradesThere()).toEqual([8, 5, null]);
  expect(fake.seenBy(there, bo).files).toHaveLength(1);
  await nudge("post", "overlook");
  expect(await schedule.step("post")).toMatchObject({ state: "done", failure: null });
  const history = await schedule.history();
  expect(history.filter((line) => line.startsWith("Fetched"))).toEqual([
    `Fetched 3 submissions from ${lms}.`,
  ]);
  expect(history.join()).not.toMatch(/Ada|Bo Lind|Cy/);
});

test("a zero that was taken back is posted again if it stands again, but not while switched off", async () => {
  const hw = await linkedClass(startMoodle, ["Ada", "Bo"]);
  const schedule = scheduleOf(hw);
  async function catchUp(): Promise<unknown> {
    do {
      await runLmsJobs();
      await schedule.finishRuns();
      await schedule.run();
    } while ((await schedule.page()).steps.some(({ state }) => ["due", "running"].includes(state)));
    return hw.seenBy("Ada").grade;
  }
  hw.lms.setDates(hw.there, { dueAt: inHours(-2) });
  await hw.jobs.run({ kind: "sync" });
  await hw.setRules({ missingIsZero: true });
  hw.submit("Bo");
  await hw.fetch();
  await hw.mark("Bo", "why", 5);
  await schedule.save({ enabled: true, postGrades: true, quietMinutes: 0 });
  expect(await catchUp()).toBe(0);
  await hw.setTerms("Ada", { extendedDueAt: inHours(5) });
  await hw.post();
  expect(await catchUp()).toBeNull();
  await hw.setTerms("Ada", { extendedDueAt: inHours(-1) });
  await schedule.run();
  while ((await schedule.step("post"))?.state !== "running") {
    await runLmsJobs();
    await schedule.run();
  }
  await schedule.save({ enabled: false });
  await runLmsJobs();
  expect(hw.seenBy("Ada").grade).toBeNull();
  await schedule.save({ enabled: true });
  expect(await catchUp()).toBe(0);
});
