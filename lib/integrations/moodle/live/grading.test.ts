import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { OutgoingGrade } from "@/lib/integrations/lms/types";
import { siteForTest } from "@/testing/lms/moodle/each-test";
import type { Options } from "@/testing/lms/moodle/state";
import { commentHtml } from "../comments";
import { moodle } from "./provider";

const SAVE = "mod_assign_save_grade";
const WORDS = 'q1: x < 2 & "y"\nq2: a\\b, très bien';

const saying = (text: string) => ({ text, html: commentHtml(text) });
const page = (text: string, path = "feedback.html") => ({ path, bytes: Buffer.from(text) });

async function setUp(options: Partial<Options> = {}, isGroupWork = false) {
  const { site, ada, bo, count } = await siteForTest();
  const groups = isGroupWork ? { Gulls: [ada, bo] } : undefined;
  const id = site.addAssignment({ name: "Tides", maxGrade: 10, groups, ...options });
  site.submit(id, ada, { "hw.py": "a" });
  const newJob = () => moodle.connect(site).openAssignment(site.courseId, id);
  const full: OutgoingGrade = {
    userId: ada,
    grade: 7.25,
    comment: saying(WORDS),
    file: page("one"),
  };
  const seen = { grade: 7.25, comments: [WORDS], files: [{ name: "feedback.html", text: "one" }] };
  return { site, ada, bo, id, count, newJob, job: await newJob(), full, seen };
}

describe("sending a grade", () => {
  test("arrives whole with its line breaks, after a dry run that writes nothing", async () => {
    const { site, ada, id, job, full, seen, count } = await setUp();
    expect(await job.checkGrade(full)).toMatchObject({
      held: { grade: null, hasWork: true },
      differs: ["grade", "comment", "file"],
    });
    expect(count(SAVE) + count("upload")).toBe(0);
    await job.sendGrade(full);
    await job.sendGrade(full);
    expect([site.seenBy(id, ada), count(SAVE)]).toEqual([seen, 1]);
    const { held, differs } = await job.checkGrade(full);
    expect([held?.grade, held?.hidden, differs]).toEqual([7.25, undefined, []]);
  });

  test("is read back part by part, down to a file of the same size", async () => {
    const { job, full } = await setUp();
    await job.sendGrade(full);
    const changes = { grade: 7.26, comment: saying(WORDS.replace("\n", " ")), file: page("two") };
    for (const [part, value] of Object.entries(changes)) {
      expect((await job.checkGrade({ ...full, [part]: value })).differs).toEqual([part]);
    }
  });

  test("keeps a teacher's comment, its images and their files, and replaces only our own", async () => {
    const { site, ada, id, job, full } = await setUp();
    const html = '<p>See me.<img src="@@PLUGINFILE@@/a.png"></p>';
    site.gradeByHand(id, ada, 3, undefined, { html, files: { "notes/mine.txt": "mine" } });
    await job.sendGrade({ userId: ada, grade: 0 });
    expect(site.recordOf(id, ada)).toMatchObject({ grade: 0, html });
    await job.sendGrade(full);
    await job.sendGrade({ ...full, comment: saying("Regraded."), file: page("two") });
    expect(site.seenBy(id, ada)).toEqual({
      grade: 7.25,
      comments: ["See me.\nRegraded."],
      files: [
        { name: "notes/mine.txt", text: "mine" },
        { name: "feedback.html", text: "two" },
      ],
    });
    await job.sendGrade({ ...full, comment: saying("") });
    expect(site.recordOf(id, ada).html).toBe(html);
  });

  test("gives members of a group their own grades", async () => {
    const { site, ada, bo, id, job, full } = await setUp({}, true);
    await job.sendGrade(full);
    await job.sendGrade({ ...full, userId: bo, grade: 5 });
    expect([ada, bo].map((user) => site.seenBy(id, user).grade)).toEqual([7.25, 5]);
    expect(await job.checkGrade({ ...full, userId: bo })).toMatchObject({
      held: { grade: 5, hasWork: true },
      differs: ["grade"],
    });
  });

  test("whose reply was lost is found on the next try, and not doubled", async () => {
    const { site, ada, id, job, newJob, full, seen, count } = await setUp({ reopens: true });
    site.breakAfter(1);
    await expect(job.sendGrade(full)).rejects.toMatchObject({ fault: "unavailable" });
    site.mend();
    const again = await newJob();
    await again.sendGrade(full);
    expect([(await again.checkGrade(full)).differs, count(SAVE)]).toEqual([[], 1]);
    expect(site.seenBy(id, ada).grade).toBe(seen.grade);
  });

  test("to a class reads its roster and flags once", async () => {
    const { ada, bo, job, full, count } = await setUp();
    for (const userId of [ada, bo, ada]) await job.sendGrade({ ...full, userId });
    const reads = ["mod_assign_list_participants", "mod_assign_get_user_flags"];
    expect([...reads, "gradereport_user_get_grade_items"].map(count)).toEqual([2, 1, 2]);
  });

  test("calls only functions that the manual lists, and never edits the assignment", async () => {
    const { site, ada, job, newJob, full } = await setUp({ workflow: true });
    await job.sendGrade(full);
    await (await newJob()).revealGrades([ada]);
    const manual = readFileSync("docs/moodle-live.md", "utf8");
    const called = site.requests.flatMap(({ params }) => params.wsfunction ?? []);
    expect(called.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
    expect(called).not.toContain("core_course_edit_module");
  });

  test("needs only the functions that the manual calls necessary", async () => {
    const { site, ada, id, newJob, full, seen } = await setUp({ workflow: true });
    site.settings.without = [
      "core_course_get_course_module",
      "gradereport_user_get_grade_items",
      "mod_assign_get_participant",
      "mod_assign_set_user_flags",
    ];
    const job = await newJob();
    await job.sendGrade(full);
    await job.revealGrades([ada]);
    expect(site.seenBy(id, ada)).toEqual(seen);
  });
});

describe("what Moodle would drop in silence", () => {
  test.each([
    [{ maxGrade: 7 }, /from 0 to 7/],
    [{ maxGrade: -3 }, /scale/],
    [{ rubric: true }, /rubric/],
    ["lockGrade", /locked/],
    ["overrideGrade", /overridden/],
  ] as const)("is refused before anything is sent: %o", async (cause, why) => {
    const { site, ada, id, job, full, count } = await setUp(typeof cause === "string" ? {} : cause);
    if (typeof cause === "string") site[cause](id, ada);
    expect((await job.checkGrade(full)).held?.refusal).toMatch(why);
    await expect(job.sendGrade(full)).rejects.toThrow(why);
    expect(count(SAVE)).toBe(0);
  });

  test("includes a right grade under an override", async () => {
    const { site, ada, id, job, newJob, full } = await setUp();
    await job.sendGrade(full);
    site.overrideGrade(id, ada, 2);
    expect((await (await newJob()).checkGrade(full)).held?.hidden).toMatch(/override/);
  });

  test("shows on reading back where nothing gave warning", async () => {
    const { site, ada, id, job, full } = await setUp();
    site.dropGrades(id, ada);
    await job.sendGrade(full);
    expect(await job.checkGrade(full)).toMatchObject({ held: { grade: null }, differs: ["grade"] });
  });

  test("is named where there is no place for it", async () => {
    const { site, ada, bo, id, job, full } = await setUp({ comments: false, feedbackFiles: false });
    site.drop(bo);
    await job.sendGrade(full);
    const { differs, unsupported } = await job.checkGrade({ ...full, grade: "excused" });
    expect([differs, unsupported.map(({ part }) => part)]).toEqual([
      [],
      ["grade", "comment", "file"],
    ]);
    expect(site.seenBy(id, ada).grade).toBe(7.25);
    expect((await job.checkGrade({ ...full, userId: bo })).held).toBeUndefined();
  });

  test.each([
    [{ maxUploadBytes: 2 }, /did not take feedback\.html: .*larger/],
    [{ uploads: false }, /tick "Can upload files"/],
  ])("includes an upload that failed with %o", async (settings, why) => {
    const { site, job, full, count } = await setUp();
    Object.assign(site.settings, settings);
    await expect(job.sendGrade(full)).rejects.toThrow(why);
    expect(count(SAVE)).toBe(0);
  });

  test.each([
    [{ blind: true }, /reveal identities/],
    [{ hiddenInGradebook: true }, /hidden/],
  ])("is told apart from a grade that is only hidden, by %o", async (options, why) => {
    const { site, ada, id, job, full } = await setUp(options);
    await job.sendGrade(full);
    const { held, differs } = await job.checkGrade(full);
    expect([differs, held?.hidden]).toEqual([[], expect.stringMatching(why)]);
    expect(site.seenBy(id, ada).grade).toBeNull();
  });
});

describe("a marking workflow", () => {
  test("holds a grade back until it is revealed, even by a later job", async () => {
    const { site, ada, bo, id, job, newJob, full, seen } = await setUp({ workflow: true });
    await job.sendGrade(full);
    expect(await job.checkGrade(full)).toMatchObject({
      held: { grade: 7.25, hidden: expect.stringContaining("not released") },
      differs: [],
      unread: ["comment", "file"],
    });
    expect(site.seenBy(id, ada).grade).toBeNull();
    const later = await newJob();
    await later.revealGrades([ada, bo]);
    expect([site.seenBy(id, ada), site.recordOf(id, bo).state]).toEqual([seen, ""]);
    expect(await later.checkGrade(full)).toMatchObject({ differs: [], unread: [] });
    await later.sendGrade({ userId: ada, grade: 9 });
    expect(site.seenBy(id, ada)).toEqual({ ...seen, grade: 9 });
  });

  test("releases a comment that was added since sending, and leaves a rubric alone", async () => {
    const { site, ada, bo, id, job, newJob, full } = await setUp({ workflow: true });
    await job.sendGrade(full);
    site.gradeByHand(id, ada, 7.25, "Added");
    await job.revealGrades([ada]);
    expect(site.seenBy(id, ada)).toMatchObject({ grade: 7.25, comments: ["Added"] });
    site.gradeByHand(id, bo, 4);
    site.configure(id, { rubric: true });
    await expect((await newJob()).revealGrades([bo])).rejects.toThrow("rubric");
  });

  test("hides a marker's feedback, which is replaced only on request", async () => {
    const { site, ada, id, job, full } = await setUp({ workflow: true });
    site.gradeByHand(id, ada, 3, "Mine", { state: "inreview" });
    await expect(job.sendGrade(full)).rejects.toThrow("sending would erase");
    expect(site.recordOf(id, ada)).toMatchObject({ grade: 3, html: "<p>Mine</p>" });
    await job.sendGrade({ ...full, replacesUnseen: true });
    expect(site.recordOf(id, ada)).toMatchObject({ grade: 7.25, state: "inreview" });
    expect((await job.checkGrade({ ...full, replacesUnseen: true })).differs).toEqual([]);
  });

  test("hides even the grade of a member who has no submission row", async () => {
    const options = { workflow: true, allMustSubmit: true };
    const { site, bo, id, job, full, seen } = await setUp(options, true);
    const outgoing = { ...full, userId: bo };
    site.gradeByHand(id, bo, 3, "Mine");
    await expect(job.sendGrade(outgoing)).rejects.toThrow("sending would erase");
    await job.sendGrade({ ...outgoing, replacesUnseen: true });
    expect(await job.checkGrade(outgoing)).toMatchObject({
      differs: [],
      unread: ["grade", "comment", "file"],
    });
    await job.revealGrades([bo]);
    expect(site.seenBy(id, bo)).toEqual(seen);
  });
});
