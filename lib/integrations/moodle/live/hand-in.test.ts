import { describe, expect, test } from "vitest";
import { type Files, namedBytes } from "@/testing/course-files";
import type { FakeMoodle } from "@/testing/lms/moodle";
import { siteForTest } from "@/testing/lms/moodle/each-test";
import { readAssignments } from "./assignments";
import { openClient } from "./client";
import { checkLimits, planHandIn, sendHandIn } from "./hand-in";
import { ownFeedback } from "./own-feedback";
import { readStatus } from "./submissions";

const SAVE = "mod_assign_save_submission";
const FINALIZE = "mod_assign_submit_for_grading";
const [PAST, FUTURE] = [new Date("2020-03-03T12:00Z"), new Date("2120-03-03T12:00Z")];
const WORK = { "Ada's hw.ipynb": "{}" };

async function setUp(options: Partial<Parameters<FakeMoodle["addAssignment"]>[0]> = {}) {
  const { site, ada, bo, count } = await siteForTest();
  const groups = options.allMustSubmit ? { Gulls: [ada, bo] } : undefined;
  const id = site.addAssignment({ name: "Tides", groups, ...options });
  async function as(userId: string) {
    const client = openClient({ url: site.url, token: site.tokenOf(userId) });
    const [assignment = expect.fail("No assignment.")] = await readAssignments(
      client,
      site.courseId,
    );
    return { client, assignment };
  }
  async function handIn(files: Files = WORK, { finalize = true, userId = ada } = {}) {
    const { client, assignment } = await as(userId);
    const request = { assignment, files: namedBytes(files), finalize };
    return sendHandIn(client, request, await planHandIn(client, request));
  }
  return { site, ada, bo, id, count, as, handIn };
}

describe("handing in", () => {
  test("submits for grading only where there are drafts", async () => {
    for (const drafts of [false, true]) {
      const { site, ada, id, count, handIn } = await setUp({ drafts, statement: true });
      expect(await handIn()).toMatchObject({ isIn: true, isSubmitted: true });
      const files = [{ name: "Adas hw.ipynb", text: "{}" }];
      expect(site.workOf(id, ada)).toEqual({ status: "submitted", files });
      expect(count(FINALIZE)).toBe(Number(drafts));
    }
  });

  test("does not make the same files late by sending them again", async () => {
    const { site, ada, id, count, handIn } = await setUp({ dueAt: PAST });
    site.submit(id, ada, { "hw.py": "a" }, PAST);
    expect(await handIn({ "hw.py": "a" })).toMatchObject({ savedAt: PAST.toISOString() });
    expect(count(SAVE)).toBe(0);
    await handIn({ "hw.py": "b" });
    expect(site.workOf(id, ada).files).toEqual([{ name: "hw.py", text: "b" }]);
  });

  test("saves work again that was reverted to a draft, where there are no drafts", async () => {
    const { site, ada, id, count, handIn } = await setUp();
    await handIn();
    site.intercept((_, pass) => {
      const reply = pass();
      if (count(SAVE) > 1) return reply;
      return { ...reply, body: String(reply.body).replace('"submitted"', '"draft"') };
    });
    await handIn();
    expect([site.workOf(id, ada).status, count(SAVE), count(FINALIZE)]).toEqual([
      "submitted",
      2,
      0,
    ]);
  });

  test("follows a group's work, and says who is awaited", async () => {
    const { site, ada, bo, id, handIn } = await setUp({ drafts: true, allMustSubmit: true });
    expect(await handIn()).toMatchObject({ isIn: true, isSubmitted: false, awaited: 1 });
    expect(await handIn(WORK, { userId: bo })).toMatchObject({ isSubmitted: true, awaited: 0 });
    expect(site.workOf(id, ada).status).toBe("submitted");
  });

  test("says why the assignment is closed", async () => {
    const { site, ada, id, handIn } = await setUp({ opensAt: FUTURE, drafts: true });
    await expect(handIn()).rejects.toThrow(/^Not submitted\. It opens on . Mar 2120/);
    site.setDates(id, { opensAt: null, dueAt: PAST, cutoffAt: PAST });
    await expect(handIn()).rejects.toThrow(/It closed on . Mar 2020/);
    site.extend(id, ada, FUTURE);
    expect(await handIn()).toMatchObject({ dueAt: FUTURE.toISOString() });
    await expect(handIn({ "hw.py": "new" })).rejects.toThrow("revert it to a draft");
    site.lockSubmission(id, ada);
    await expect(handIn({ "hw.py": "new" })).rejects.toThrow("locked");
    await expect(handIn(WORK, { userId: site.teacherId })).rejects.toThrow("not a student");
  });

  test.each([
    [SAVE, /^Not submitted\. Moodle did not keep .*due date .* has passed/],
    [FINALIZE, /^Not submitted\. Your work is saved only as a draft.*Could not submit/],
  ])("heeds a warning from %s", async (step, message) => {
    const { site, id, handIn } = await setUp({ drafts: true });
    site.intercept(({ name }, pass) => {
      if (name === step) site.setDates(id, { cutoffAt: PAST });
      return pass();
    });
    await expect(handIn()).rejects.toThrow(message);
  });

  test("notices a file that was dropped, and leaves the rest a draft", async () => {
    const { count, handIn } = await setUp({ drafts: true, maxBytes: 3 });
    await expect(handIn({ "a.py": "a", "b.csv": "1,2,3" })).rejects.toThrow(
      "Not submitted. Moodle did not keep b.csv. It now holds a.py.",
    );
    expect(count(FINALIZE)).toBe(0);
  });

  test("notices that older work of the same name and size is still there", async () => {
    const { site, ada, id, handIn } = await setUp();
    site.submit(id, ada, { "hw.py": "old" });
    site.intercept(({ name }, pass) => (name === SAVE ? { body: "[]" } : pass()));
    await expect(handIn({ "hw.py": "new" })).rejects.toThrow("did not keep hw.py");
  });

  test("settles a lost reply by reading back, and admits when it cannot", async () => {
    const { site, handIn } = await setUp();
    site.intercept(({ name }, pass) => ({ ...pass(), ...(name === SAVE && { status: 504 }) }));
    expect(await handIn()).toMatchObject({ isSubmitted: true });
    site.intercept(({ name }, pass) => {
      const reply = pass();
      if (name === SAVE) site.settings.mobileService = false;
      return reply;
    });
    await expect(handIn({ "hw.py": "b" })).rejects.toThrow("not known whether your work is in");
  });

  test("refuses what is past the assignment's limits before Moodle can drop it", async () => {
    const { ada, as } = await setUp({ maxFiles: 2, maxBytes: 1000 });
    const { assignment } = await as(ada);
    const file = { path: "a.py", size: 1000 };
    const refusals = [
      [[{ ...file, size: 1001 }], "a.py has 1,001 bytes"],
      [[{ ...file, size: 0 }], "a.py is empty"],
      [[file, file], "Two of the files"],
      [[file, file, file], "takes 2 files"],
    ] as const;
    for (const [files, why] of refusals)
      expect(() => checkLimits(assignment, [...files])).toThrow(why);
    expect(() => checkLimits(assignment, [file])).not.toThrow();
  });
});

test.each([
  [{}, { grade: "8.00 / 100.00", comment: "a < b" }],
  [{ reopens: true }, { grade: "8.00 / 100.00", comment: "a < b" }],
  [{ blind: true }, { grade: null, comment: "a < b" }],
  [{ workflow: true }, { grade: null, comment: "" }],
])("with %o a student is shown what their page shows", async (options, shown) => {
  const { site, ada, id, as } = await setUp(options);
  site.gradeByHand(id, ada, 8, "a < b");
  const { client, assignment } = await as(ada);
  expect(ownFeedback(assignment, await readStatus(client, assignment))).toMatchObject(shown);
});
