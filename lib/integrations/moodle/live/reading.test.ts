import { describe, expect, test } from "vitest";
import { siteForTest } from "@/testing/lms/moodle/each-test";
import { moodle } from "./provider";

const day = (number: number) => new Date(Date.UTC(2026, 2, number, 12));
const iso = (number: number) => day(number).toISOString();

async function setUp() {
  const { site, ...rest } = await siteForTest();
  const lms = moodle.connect(site);
  return { site, ...rest, lms, open: (id: string) => lms.openAssignment(site.courseId, id) };
}

describe("the roster", () => {
  test("goes by id, as teachers get no usernames, and leaves out staff and drops", async () => {
    const { site, ada, bo, lms } = await setUp();
    site.enrol({ name: "Cy Tutor", role: "tutor" });
    site.drop(bo);
    const student = {
      id: ada,
      name: "Ada Marsh",
      email: "ada@example.edu",
      sections: ["Mon & Tue"],
    };
    expect(await lms.listStudents(site.courseId)).toEqual([student]);
    site.settings.showsUsernames = true;
    expect(await lms.listStudents(site.courseId)).toEqual([{ ...student, username: "ada" }]);
  });

  test("of a large class is paged to its end, even past a short page", async () => {
    const { site, lms, count } = await setUp();
    for (let index = 0; index < 600; index++) site.enrol({ name: `Student ${index}` });
    site.intercept(({ name }, pass) => {
      const isFirstPage = name === "core_enrol_get_enrolled_users" && count(name) === 1;
      return isFirstPage ? { body: JSON.stringify(JSON.parse(`${pass().body}`).slice(1)) } : pass();
    });
    expect(await lms.listStudents(site.courseId)).toHaveLength(602);
    expect(count("core_enrol_get_enrolled_users")).toBe(4);
  });

  test("is offered only for courses that the account teaches", async () => {
    const { site, ada, lms } = await setUp();
    expect(await lms.listCourses()).toEqual([{ id: site.courseId, name: "Oceans & Tides" }]);
    expect(await moodle.connect({ ...site, token: site.tokenOf(ada) }).listCourses()).toEqual([]);
  });
});

test("assignments come with their dates, and with what would stop a grade", async () => {
  const { site, lms, open } = await setUp();
  const id = site.addAssignment({ name: "Q&A <1>", dueAt: day(3), cutoffAt: day(5), maxGrade: 20 });
  const odd = { maxGrade: -2, feedbackFiles: false, workflow: true, blind: true, rubric: true };
  const oddId = site.addAssignment({ name: "Odd", fileSubmissions: false, ...odd });
  const [plain, second] = await lms.listAssignments(site.courseId);
  expect(plain).toEqual({
    id,
    name: "Q&A <1>",
    dates: { opensAt: null, dueAt: iso(3), cutoffAt: iso(5) },
    maxGrade: 20,
    takesFiles: true,
    isGroupWork: false,
    url: `${site.url}/mod/assign/view.php?id=${Number(id) + 1}`,
    cautions: [],
  });
  expect(second).toMatchObject({ maxGrade: null, takesFiles: false });
  expect((await open(oddId)).assignment.cautions).toEqual(
    [/rubric/, /scale/, /Feedback files/, /workflow/, /anonymous/].map((word) =>
      expect.stringMatching(word),
    ),
  );
  await expect(open(`${Number(id) + 1}`)).rejects.toThrow("has no assignment");
  expect(lms.createAssignment).toBeUndefined();
});

describe("submissions", () => {
  test("keep Moodle's time and say which are drafts", async () => {
    const { site, ada, bo, open } = await setUp();
    const id = site.addAssignment({ name: "Tides", blind: true });
    site.submit(id, ada, { "src/hw.py": "abc" }, day(2));
    site.submit(id, bo, { "hw.py": "a" }, day(4), "draft");
    site.gradeByHand(id, site.enrol({ name: "Cy Absent" }), 0);
    expect(await (await open(id)).listSubmissions()).toMatchObject([
      {
        userIds: [ada],
        submittedAt: iso(2),
        draft: false,
        files: [{ path: "src/hw.py", size: 3 }],
      },
      { userIds: [bo], submittedAt: iso(4), draft: true },
    ]);
  });

  test("of a group are found on userid 0, and belong to all its members", async () => {
    const { site, ada, bo, open } = await setUp();
    const cy = site.enrol({ name: "Cy Alone" });
    const id = site.addAssignment({ name: "Pairs", groups: { "Gulls & Terns": [ada, bo] } });
    site.submit(id, bo, { "hw.py": "ours" });
    site.submit(id, cy, { "hw.py": "mine" });
    const pairs = await open(id);
    expect(await pairs.listSubmissions()).toMatchObject([
      { userIds: [ada, bo], group: { name: "Gulls & Terns" }, files: [{ path: "hw.py" }] },
      { userIds: [cy], group: { name: "Default group" } },
    ]);
    expect((await pairs.readExceptions()).students).toEqual(
      [ada, bo].map((userId) => ({ userId, team: "Gulls & Terns" })),
    );
  });
});

describe("dates", () => {
  test.each([
    [{ dueAt: day(3), cutoffAt: day(9) }, { dueAt: iso(6) }],
    [
      { dueAt: day(3), cutoffAt: day(4) },
      { dueAt: iso(6), cutoffAt: iso(6) },
    ],
    [{ cutoffAt: day(4) }, { cutoffAt: iso(6) }],
    [{ dueAt: day(7) }, undefined],
  ])("%o with an extension to the 6th change by %o", async (dates, changed) => {
    const { site, ada, open } = await setUp();
    const id = site.addAssignment({ name: "Tides", ...dates });
    site.extend(id, ada, day(6));
    const { students } = await (await open(id)).readExceptions();
    expect(students).toEqual(changed ? [{ userId: ada, dates: changed }] : []);
  });

  test("of an override are read for work that would otherwise be late", async () => {
    const { site, ada, bo, open, count } = await setUp();
    const id = site.addAssignment({ name: "Tides", dueAt: day(3) });
    site.overrideDates(id, ada, { dueAt: day(8) });
    site.submit(id, ada, { "hw.py": "a" }, day(5));
    site.submit(id, bo, { "hw.py": "b" }, day(3));
    const read = async () => (await (await open(id)).readExceptions()).students;
    expect(await read()).toEqual([{ userId: ada, dates: { dueAt: iso(8) } }]);
    expect(count("mod_assign_get_participant")).toBe(1);
    site.settings.tableFiltered = true;
    await expect(read()).rejects.toThrow("clear the filters");
  });

  test("are extended once, never shortened, and refused with a reason", async () => {
    const { site, ada, bo, open, count } = await setUp();
    const id = site.addAssignment({ name: "Tides", dueAt: day(3), cutoffAt: day(4) });
    const tides = await open(id);
    const grant = (userId: string, due: number, cutoff = due) =>
      tides.grantExtension(userId, { opensAt: null, dueAt: iso(due), cutoffAt: iso(cutoff) });
    for (const due of [6, 6, 5]) await grant(ada, due, 9);
    expect([site.dueAtFor(id, ada), count("mod_assign_save_user_extensions")]).toEqual([day(6), 1]);
    await expect(grant(bo, 3, 9)).rejects.toThrow("cannot move the cut-off alone");
    site.drop(bo);
    await expect(grant(bo, 6)).rejects.toThrow("Could not grant");
  });
});
