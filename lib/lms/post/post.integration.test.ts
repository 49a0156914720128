import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { assignments, marks } from "@/db/schema";
import { getAnonymityRecord } from "@/lib/anonymity/record";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { providerOf } from "@/lib/integrations/lms/providers";
import { EMPTY_RUBRIC } from "@/lib/marks/rubric";
import { withDatabase } from "@/testing/database";
import { startCanvas } from "@/testing/lms/canvas";
import { runLmsJobs } from "@/testing/lms/connect";
import { FAKES, linkedClass, MONDAY, TUESDAY } from "@/testing/lms/linked-class";
import { startMoodle } from "@/testing/lms/moodle";
import { getPostCounts } from "../assignment-jobs";
import { requireConnection } from "../connection/stored";
import { openLinked } from "../counterpart";
import { getLmsJob } from "../jobs/get-job";
import { linkAssignment } from "../links/link-assignment";
import { linkStudent } from "../links/link-student";
import { postGrades } from "./post-grades";
import type { PostReport } from "./types";

withDatabase();

type Class = Awaited<ReturnType<typeof linkedClass>>;

const outcomes = ({ report }: { report: PostReport | null }) =>
  Object.fromEntries(report?.lines.map((line) => [line.name, line.outcome]) ?? []);

const counts = (hw: Class) => getPostCounts(hw.instructor, hw.assignmentId);

async function marked(hw: Class, marks: Record<string, number>) {
  for (const name of Object.keys(marks)) hw.submit(name);
  await hw.fetch();
  for (const [name, points] of Object.entries(marks)) await hw.mark(name, "why", points);
}

const PENALTY = {
  ...{ kind: "rate", graceMinutes: 0, percent: 10, per: "day" },
  ...{ cap: 100, of: "mark", wholeMarks: false },
} as const;

describe.each(FAKES)("%s", (lmsName, start) => {
  test("extra credit arrives where the LMS takes it", async () => {
    const hw = await linkedClass(start, ["Ada"]);
    hw.submit("Ada");
    await hw.fetch();
    const submissionId = (await hw.workOf("Ada")).id;
    const items = [{ id: "bonus", label: "Bonus", points: 1, extra: true }];
    const rubrics = { why: { ...EMPTY_RUBRIC, start: "full", items } };
    await db().update(assignments).set({ rubrics }).where(eq(assignments.id, hw.assignmentId));
    const ticks = { itemIds: ["bonus"], adjustment: null };
    await db().insert(marks).values({
      submissionId,
      questionId: "why",
      ticks,
      comment: "",
      revision: 1,
      markerName: "Orla",
    });
    expect((await hw.workOf("Ada")).total).toBe(11);
    expect(outcomes(await hw.post())).toEqual({ Ada: "posted" });
    expect(hw.seenBy("Ada").grade).toBe(lmsName === "Canvas" ? 33 : 30);
  });

  test("finished grades arrive with their feedback, and nothing else does", async () => {
    const hw = await linkedClass(start, ["Ada", "Late", "Open", "None", "Unseen", "Ill", "Lost"]);
    await hw.setRules({ dueAt: MONDAY, penalty: PENALTY, missingIsZero: true });
    hw.submit("Late", TUESDAY);
    hw.submit("Open");
    await marked(hw, { Ada: 3.335, Lost: 5 });
    await hw.mark("Late", "why", 10);
    await hw.mark("Ada", "", null, "**Good** <script>x</script>");
    await hw.setTerms("Ill", { excused: true });
    hw.submit("Unseen");
    hw.lms.dropGrades(hw.there, hw.userOf("Lost"));
    // Moodle's nearest to an excusal is a blank.
    const excusal = lmsName === "Canvas" ? "excused" : null;

    expect(outcomes(await hw.post({ dryRun: true }))).toEqual({
      ...{ Ada: "ready", Late: "ready", None: "ready", Lost: "ready" },
      ...{ Open: "skipped", Unseen: "refused", Ill: excusal ? "ready" : "unchanged" },
    });
    expect(hw.seenBy("Ada")).toEqual({ grade: null, comments: [], files: [] });
    expect(await counts(hw)).toEqual({ unposted: 6, changed: 0, stale: 0, posted: 0 });

    expect(outcomes(await hw.post())).toMatchObject({ Ada: "posted", Lost: "not_arrived" });
    const grades = ["Ada", "Late", "None", "Ill", "Open", "Unseen"].map((n) => hw.seenBy(n).grade);
    expect(grades).toEqual([10.01, 24, 0, excusal, null, null]);
    expect(hw.seenBy("Ada")).toMatchObject({
      comments: [expect.stringContaining("Good <script>x</script>")],
      files: [{ text: expect.stringContaining("feedback for Ada") }],
    });
    expect(hw.seenBy("Late").comments[0]).toMatch(/earned 10 of 10.*20% of the mark/s);
    expect(await counts(hw)).toEqual({ unposted: 2, changed: 0, stale: 0, posted: 4 });

    await hw.setTerms("Late", { extendedDueAt: TUESDAY });
    await hw.mark("Ada", "", null, "Better.");
    expect(await counts(hw)).toEqual({ unposted: 2, changed: 2, stale: 0, posted: 2 });
    const enrolmentIds = ["Ada", "Late", "None"].map(hw.idOf);
    expect(outcomes(await hw.post({ enrolmentIds }))).toEqual({
      ...{ Ada: "posted", Late: "posted", None: "unchanged" },
    });
    expect(hw.seenBy("Ada")).toMatchObject({ comments: [expect.stringMatching(/^Better\./)] });
    expect(hw.seenBy("Late")).toMatchObject({ grade: 30, files: [{}] });
    expect(hw.seenBy("Late").comments.join()).not.toContain("20%");
  });

  test("a zero that no longer stands is counted, and taken back unless it was changed there", async () => {
    const names = ["Given", "Since", "Ill", "Edited"];
    const hw = await linkedClass(start, [...names, "Again"]);
    await hw.setRules({ dueAt: MONDAY, missingIsZero: true });
    await marked(hw, { Again: 5 });
    await hw.post({ files: false });
    for (const name of ["Given", "Since", "Edited"]) {
      await hw.setTerms(name, { extendedDueAt: new Date("2099-01-01") });
    }
    await hw.setTerms("Ill", { excused: true });
    hw.submit("Since");
    await hw.fetch();
    await hw.mark("Since", "", null, "Not for their eyes yet.");
    await hw.mark("Again", "why", null);
    hw.lms.gradeByHand(hw.there, hw.userOf("Edited"), 12);
    expect(await counts(hw)).toEqual({ unposted: 0, changed: 1, stale: 3, posted: 0 });

    expect(outcomes(await hw.post())).toEqual({
      ...{ Given: "posted", Since: "posted", Ill: "posted", Edited: "skipped", Again: "skipped" },
    });
    const blank = { grade: null, comments: [], files: [] };
    expect([...names, "Again"].map(hw.seenBy)).toMatchObject([
      ...[blank, blank, { grade: lmsName === "Canvas" ? "excused" : null }],
      ...[{ grade: 12 }, { grade: 15 }],
    ]);
    expect(await counts(hw)).toEqual({ unposted: 0, changed: 0, stale: 0, posted: 1 });
    await hw.setTerms("Ill", { excused: false, extendedDueAt: new Date("2099-01-01") });
    await hw.setTerms("Given", { extendedDueAt: null });
    await hw.post();
    expect([hw.seenBy("Given").grade, hw.seenBy("Ill").grade]).toEqual([0, null]);
  });

  test("grades edited there and marks of replaced work go only when insisted on", async () => {
    const hw = await linkedClass(start, ["Edited", "Entered", "Redone", "Ours"]);
    await marked(hw, { Edited: 5, Entered: 5, Redone: 5, Ours: 5 });
    const bare = { comments: false, files: false };
    await hw.post({ ...bare, enrolmentIds: ["Edited", "Ours"].map(hw.idOf) });
    expect(hw.seenBy("Ours")).toEqual({ grade: 15, comments: [], files: [] });
    for (const name of ["Edited", "Entered"]) {
      hw.lms.gradeByHand(hw.there, hw.userOf(name), 29, "See me.");
    }
    for (const name of ["Edited", "Ours"]) await hw.mark(name, "why", 6);
    hw.submit("Redone", new Date(MONDAY.getTime() + 1000));
    expect(outcomes(await hw.post(bare))).toEqual({
      ...{ Edited: "held", Entered: "held", Redone: "held", Ours: "posted" },
    });
    const despite = { edited: ["Edited", "Redone"].map(hw.idOf) };
    await hw.post({ ...bare, despite });
    const grades = () => ["Edited", "Entered", "Redone"].map((name) => hw.seenBy(name).grade);
    expect(grades()).toEqual([18, 29, null]);
    await hw.post({ ...bare, despite: { replaced: [hw.idOf("Redone")] } });
    expect(grades()).toEqual([18, 29, 15]);
    expect(hw.seenBy("Edited").comments).toEqual(["See me."]);
  });

  test("a post that is cut off says who got through, and its retry doubles nothing", async () => {
    const names = ["Ada", "Bo", "Cy", "Di"];
    const hw = await linkedClass(start, names);
    await marked(hw, { Ada: 1, Bo: 2, Cy: 3, Di: 4 });
    for (const name of names) await hw.mark(name, "", null, `For ${name}.`);
    const { instructor, courseId, assignmentId, lms } = hw;
    const connection = await requireConnection(db(), courseId);
    const site = providerOf(lms.kind).connect({ url: lms.url, token: lms.token });
    const real = await openLinked(site, connection, assignmentId);
    let report: PostReport | null = null;
    const sendGrade: typeof real.open.sendGrade = async (outgoing) => {
      await real.open.sendGrade(outgoing);
      if (outgoing.userId === hw.userOf("Ada")) await hw.mark("Bo", "why", 7);
      else lms.renewToken();
    };
    const cutOff = postGrades(
      instructor,
      { ...real, open: { ...real.open, sendGrade } },
      { assignmentId, dryRun: false },
      {
        progress(_done, _total, soFar) {
          report = soFar;
        },
      },
    );
    await expect(cutOff).rejects.toMatchObject({ fault: "token" });
    expect(outcomes({ report })).toMatchObject({ Ada: "posted", Bo: "not_reached" });
    expect(hw.seenBy("Bo").grade).toBe(21);

    // What arrived unconfirmed is not taken for a teacher's own.
    await hw.mark("Bo", "why", 8);
    await hw.jobs.giveToken(lms.token);
    lms.breakAfter(2);
    const jobId = await hw.jobs.queue({ kind: "post", assignmentId, dryRun: false });
    await runLmsJobs(1);
    const waiting = await hw.jobs.job<"post">(jobId);
    expect([waiting.state, outcomes(waiting)]).toEqual([
      "queued",
      { Ada: "unchanged", Bo: "posted", Cy: "not_reached", Di: "not_reached" },
    ]);
    lms.mend();
    await runLmsJobs();
    expect(outcomes(await hw.jobs.job<"post">(jobId))).toEqual({
      ...{ Ada: "unchanged", Bo: "posted", Cy: "posted", Di: "posted" },
    });
    expect(names.map(hw.seenBy)).toMatchObject(
      [3, 24, 9, 12].map((grade) => ({ grade, comments: [expect.any(String)], files: [{}] })),
    );
  });

  test("teammates never get each other's adjustment", async () => {
    const hw = await linkedClass(start, ["Ada", "Bo"], { Otters: ["Ada", "Bo"] });
    await marked(hw, { Ada: 5 });
    expect(outcomes(await hw.post({ files: false }))).toEqual({ Ada: "posted", Bo: "posted" });
    await hw.setTerms("Bo", { adjustment: -1, adjustmentReason: "Absent" });
    // This Canvas assignment has one grade for a group.
    const [outcome, grade] = lmsName === "Canvas" ? ["refused", 15] : ["posted", 12];
    expect(outcomes(await hw.post({ files: false }))).toEqual({ Ada: "unchanged", Bo: outcome });
    expect([hw.seenBy("Ada"), hw.seenBy("Bo")]).toMatchObject([
      { grade: 15, comments: [] },
      { grade },
    ]);
  });
});

test.each([
  ["Moodle", startMoodle, { workflow: true }],
  ["Canvas", startCanvas, { post_manually: true }],
])("%s shows held-back grades only when asked", async (_, start, holding) => {
  const hw = await linkedClass(async () => {
    const lms = await start();
    const { addAssignment } = lms;
    // Then only our note of when we sent it lets a later job release the grade.
    if (lms.kind === "moodle") lms.settings.without = ["mod_assign_set_user_flags"];
    return Object.assign(lms, {
      addAssignment: (given: { name: string }) => addAssignment({ ...given, ...holding }),
    });
  }, ["Ada"]);
  await marked(hw, { Ada: 5 });
  const held = await hw.post();
  expect(held.report?.lines).toMatchObject([{ outcome: "posted", hidden: expect.any(String) }]);
  expect(outcomes(await hw.post())).toEqual({ Ada: "unchanged" });
  await hw.mark("Ada", "why", 6);
  await hw.mark("Ada", "", null, "Second thoughts.");
  expect([outcomes(await hw.post()), hw.seenBy("Ada").grade]).toEqual([{ Ada: "posted" }, null]);
  expect((await hw.post({ reveal: true })).report?.lines[0]?.hidden).toBeUndefined();
  expect(hw.seenBy("Ada")).toMatchObject({
    ...{ grade: 18, comments: [expect.stringMatching(/^Second thoughts/)], files: [{}] },
  });
});

test("no grade follows a link that was changed, unasked", async () => {
  const hw = await linkedClass(startMoodle, ["Ada", "Bo", "Cy"]);
  const { instructor, courseId, assignmentId, lms, jobs } = hw;
  const queuePost = () => jobs.queue({ kind: "post", assignmentId, dryRun: false });
  await marked(hw, { Ada: 5, Cy: 6 });
  await hw.post({ files: false });
  await hw.setTerms("Ada", { lmsDates: { dueAt: TUESDAY.toISOString() } });

  // Ada's account proves to be Zed's, and Bo's hers.
  const correct = (account: string, enrolmentId: string) =>
    linkStudent(instructor, { courseId, lmsUserId: hw.userOf(account), enrolmentId });
  const waiting = await queuePost();
  await correct("Ada", await hw.enrol("Zed"));
  await correct("Bo", hw.idOf("Ada"));
  expect(await jobs.job(waiting)).toMatchObject({ state: "failed" });
  expect(await counts(hw)).toMatchObject({ unposted: 1, posted: 1 });
  const { dates } = await loadOwnTerms(db(), (await hw.current()).assignment, hw.idOf("Ada"));
  expect(dates.dueAt).toBeNull();
  expect(outcomes(await hw.post({ files: false }))).toMatchObject({ Ada: "held", Cy: "unchanged" });
  expect(hw.seenBy("Bo").grade).toBeNull();

  const exam = lms.addAssignment({ name: "Exam" });
  lms.submit(exam, hw.userOf("Cy"), { "exam.py": "1" }, new Date("2026-01-01"));
  const meantForEssay = await queuePost();
  await linkAssignment(instructor, { assignmentId, lmsAssignmentId: exam });
  expect(await jobs.job(meantForEssay)).toMatchObject({ state: "cancelled" });
  expect(outcomes(await hw.post({ files: false }))).toMatchObject({ Ada: "held", Cy: "held" });
});

test("anonymous marks are shown beside names only to whoever asked, on the record", async () => {
  const hw = await linkedClass(startMoodle, ["Ada"]);
  const { instructor, courseId, assignmentId } = hw;
  await marked(hw, { Ada: 5 });
  await db().update(assignments).set({ anonymous: true }).where(eq(assignments.id, assignmentId));
  const job = await hw.post({ dryRun: true, enrolmentIds: [hw.idOf("Ada")] });
  expect(job.report?.lines).toMatchObject([{ name: "Ada", grade: 15 }]);
  const colleague = await hw.join("Mei Sato", "instructor");
  for (const seen of [
    getLmsJob(colleague, { courseId, jobId: job.id }),
    getLmsJob(instructor, { courseId }),
  ]) {
    expect((await seen)?.report).toMatchObject({ lines: [{ name: "", grade: null }] });
    expect(JSON.stringify(await seen)).not.toContain(hw.idOf("Ada"));
  }
  expect(await getAnonymityRecord(instructor, assignmentId)).toMatchObject([
    { kind: "export", who: instructor.name },
  ]);
});
