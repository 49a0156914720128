import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { canvasClass, day, iso } from "@/testing/canvas-class";
import { timeFor } from "@/testing/lms/canvas/rules";

test("the roster has sections in the order of joining, and needs no permission", async () => {
  const { fake, lms, ada, bo } = await canvasClass();
  const cy = fake.enrol({
    name: "Cy Moss",
    section: "B",
    sisId: "S3",
    at: day(2),
    state: "invited",
  });
  fake.addToSection(cy, "A", day(5));
  fake.enrol({ name: "Di Gone", state: "inactive" });
  fake.drop(bo);
  const known = { id: cy, name: "Cy Moss", sections: ["B", "A"], enrolledAt: iso(2) };
  expect(await lms.listStudents(fake.courseId)).toMatchObject([
    { ...known, studentNumber: "S3" },
    { id: ada, email: "ada@example.edu", username: "ada", studentNumber: undefined },
  ]);
  fake.site.may.readIdentities = false;
  expect((await lms.listStudents(fake.courseId))[0]).toEqual(known);
});

test("an assignment has the class's dates, not the caller's", async () => {
  const { fake, lms, lab, open } = await canvasClass();
  fake.override(lab, { section: "B" }, { dueAt: day(11) });
  const assignment = {
    ...{ id: lab, name: "Lab", maxGrade: 10, takesFiles: true, isGroupWork: false, cautions: [] },
    dates: { opensAt: null, dueAt: iso(10), cutoffAt: iso(12) },
    url: `${fake.url}/courses/${fake.courseId}/assignments/${lab}`,
  };
  expect(await lms.listAssignments(fake.courseId)).toEqual([assignment]);
  expect((await open()).assignment).toEqual(assignment);
});

describe("overrides", () => {
  test("may be a section's, a group's or students', with any date absent or removed", async () => {
    const { fake, ada, bo, open } = await canvasClass();
    const [cy = "", di = "", ed = ""] = ["Cy", "Di", "Ed"].map((name) =>
      fake.enrol({ name, section: "B" }),
    );
    const id = fake.addAssignment({
      name: "P",
      dueAt: day(10),
      cutoffAt: day(20),
      groups: { G: [di] },
    });
    fake.addToSection(ada, "B");
    fake.override(id, { section: "A" }, { dueAt: day(8) });
    fake.override(id, { section: "B" }, { dueAt: day(9), cutoffAt: null });
    fake.override(id, { group: "G" }, { dueAt: day(14) });
    fake.override(id, { students: [cy] }, { dueAt: day(7), opensAt: day(1) });
    fake.gradeByHand(id, ed, "excused");
    const { sections, students } = await (await open(id)).readExceptions();
    expect(sections).toStrictEqual([
      { section: "A", dates: { dueAt: iso(8) } },
      { section: "B", dates: { dueAt: iso(9), cutoffAt: null } },
    ]);
    expect(students).toStrictEqual([
      { userId: cy, dates: { opensAt: iso(1), dueAt: iso(7) } },
      { userId: di, dates: { dueAt: iso(14) }, team: "G" },
      { userId: ed, excused: true },
      { userId: ada, dates: { dueAt: iso(9), cutoffAt: null } },
    ]);
    expect(students.map(({ userId }) => userId)).not.toContain(bo);
  });

  test("give every student the dates that Canvas gives them", async () => {
    const { fake, ada, bo, open } = await canvasClass();
    fake.addToSection(ada, "B");
    const time = fc.constantFrom(undefined, null, day(3), day(9), day(15));
    const times = fc.record({ opensAt: time, dueAt: time, cutoffAt: time });
    const targets = [{ section: "A" }, { section: "B" }, { group: "G" }, { students: [ada] }];
    const property = fc.asyncProperty(
      times,
      fc.array(times, { maxLength: 4 }),
      async (base, all) => {
        const id = fake.addAssignment({ name: "P", ...base, groups: { G: [ada, bo] } });
        for (const [index, target] of targets.entries())
          fake.override(id, target, all[index] ?? {});
        const opened = await open(id);
        const { sections, students } = await opened.readExceptions();
        for (const [userId, first] of [
          [ada, "A"],
          [bo, "B"],
        ] as const) {
          const there = (key: "unlock_at" | "due_at" | "lock_at") =>
            timeFor(fake.site, fake.assignment(id), userId, key)?.toISOString() ?? null;
          expect({
            ...opened.assignment.dates,
            ...sections.find(({ section }) => section === first)?.dates,
            ...students.find((each) => each.userId === userId)?.dates,
          }).toEqual({
            opensAt: there("unlock_at"),
            dueAt: there("due_at"),
            cutoffAt: there("lock_at"),
          });
        }
      },
    );
    await fc.assert(property, { numRuns: 25 });
  });

  test("excuse those to whom the work was never set, and an extension does not set it", async () => {
    const { fake, bo, open } = await canvasClass();
    const id = fake.addAssignment({ name: "Resit", only_visible_to_overrides: true });
    fake.override(id, { section: "A" }, {});
    const opened = await open(id);
    expect((await opened.readExceptions()).students).toEqual([{ userId: bo, excused: true }]);
    await expect(opened.grantExtension(bo, until(15))).rejects.toThrow(/not assigned/);
  });
});

const until = (date: number) => ({ opensAt: null, dueAt: iso(date), cutoffAt: iso(date) });

describe("an extension", () => {
  test("moves the lock too, is written once, and can be taken back", async () => {
    const { fake, ada, bo, lab, open, writes } = await canvasClass();
    const odd = { ...until(15), dueAt: iso(15).replace(".000", ".400") };
    for (const dates of [odd, odd]) await (await open()).grantExtension(ada, dates);
    expect(writes()).toHaveLength(1);
    expect(fake.assignment(lab).overrides).toMatchObject([{ due_at: day(15), lock_at: day(15) }]);
    await (await open()).grantExtension(ada, until(10), true);
    expect([ada, bo].map((id) => fake.dueAtFor(lab, id))).toEqual([day(10), day(10)]);
  });

  test("keeps the rest of one granted in Canvas, and does not shorten it", async () => {
    const { fake, ada, lab, open } = await canvasClass();
    fake.override(lab, { students: [ada] }, { opensAt: day(2), dueAt: day(11) }, "Illness");
    for (const date of [16, 14]) await (await open()).grantExtension(ada, until(date));
    expect(fake.assignment(lab).overrides).toMatchObject([
      { title: "Illness", unlock_at: day(2), due_at: day(16) },
    ]);
  });

  test("leaves whole an override that others share, even when it fails half-way", async () => {
    const { fake, ada, bo, lab, open } = await canvasClass();
    const times = { opensAt: day(2), dueAt: day(11), cutoffAt: null };
    fake.override(lab, { students: [ada, bo] }, times, "Field trip");
    const [before] = structuredClone(fake.assignment(lab).overrides);
    fake.meddle(({ method }, usual) => (method === "POST" ? { status: 500 } : usual()));
    await expect((await open()).grantExtension(ada, until(15))).rejects.toThrow(/HTTP 500/);
    expect(fake.assignment(lab).overrides).toEqual([before]);

    fake.meddle(async ({ method }, usual) => ({ ...(await usual()), hangUp: method === "POST" }));
    await expect((await open()).grantExtension(ada, until(15))).rejects.toThrow(/connection/);
    fake.mend();
    await (await open()).grantExtension(ada, until(15));
    expect(fake.assignment(lab).overrides).toEqual([
      { ...before, student_ids: [bo] },
      expect.objectContaining({
        student_ids: [ada],
        unlock_at: day(2),
        due_at: day(15),
        lock_at: null,
      }),
    ]);
  });
});

test.each(["description", "tool"] as const)(
  "an assignment with a %s link is made once",
  async (as) => {
    const { fake, lms } = await canvasClass();
    const url = "https://markbook.test/a?x=1&y=2";
    const draft = { name: "Lab <2>", dates: until(15), maxGrade: 12.5, link: { url, as } };
    fake.addAssignment({ name: draft.name });
    fake.meddle(async ({ method }, usual) => ({ ...(await usual()), hangUp: method === "POST" }));
    await expect(lms.createAssignment?.(fake.courseId, draft)).rejects.toThrow(/connection/);
    fake.mend();
    const made = await lms.createAssignment?.(fake.courseId, draft);
    expect(made).toMatchObject({
      dates: until(15),
      maxGrade: 12.5,
      takesFiles: false,
      cautions: [],
    });
    expect(fake.site.assignments.size).toBe(3);
    expect(fake.assignment(made?.id ?? "")).toMatchObject(
      as === "tool"
        ? { submission_types: ["external_tool"], external_tool_tag_attributes: { url } }
        : { description: expect.stringContaining('x=1&amp;y=2">Open Lab &lt;2&gt; in') },
    );
  },
);

test("submissions are the latest work, once for a group, under the names they were given", async () => {
  const { fake, ada, bo, open } = await canvasClass();
  const [cy = "", di = ""] = ["Cy", "Di"].map((name) => fake.enrol({ name }));
  const pretend = fake.enrol({ name: "Test Student", role: "student_view" });
  const id = fake.addAssignment({ name: "P", groups: { Waves: [ada, bo] } });
  fake.submit(id, ada, { "my lab.ipynb": "1" }, day(8));
  fake.submit(id, bo, { "my lab.ipynb": "22", "run-1.csv": "333" }, day(9));
  fake.submit(id, cy, { "../up.ipynb": "1" }, day(7));
  fake.submit(id, pretend, { "lab.ipynb": "1" });
  fake.gradeByHand(id, di, 0);
  expect(await (await open(id)).listSubmissions()).toMatchObject([
    {
      ...{ userIds: [ada, bo], group: { name: "Waves" }, submittedAt: iso(9), draft: false },
      files: [
        { path: "my lab.ipynb", size: 2 },
        { path: "run-1.csv", size: 3 },
      ],
    },
    { userIds: [cy], files: [{ path: "_._up.ipynb" }] },
  ]);
});
