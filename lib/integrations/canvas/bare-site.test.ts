import { expect, test } from "vitest";
import { canvasClass, day, iso } from "@/testing/canvas-class";
import { bare } from "@/testing/lms/canvas/bare";
import { SECTIONS_UNKNOWN } from "./assignments";

async function bareClass() {
  const site = await canvasClass();
  site.fake.meddle(bare);
  return site;
}

test("a site with only the core routes is read, and its course is found by id", async () => {
  const { fake, lms, ada, bo, lab, open } = await bareClass();
  await lms.whoAmI();
  expect([await lms.listCourses(), await lms.listCourses("404")]).toEqual([[], []]);
  expect(await lms.listCourses(fake.courseId)).toMatchObject([{ id: fake.courseId }]);
  expect(await lms.listStudents(fake.courseId)).toMatchObject([{ id: bo }, { id: ada }]);
  fake.submit(lab, ada, { "hw.py": "a" }, day(9));
  fake.extend(lab, bo, day(11));
  fake.override(lab, { section: "A" }, { dueAt: day(12) });
  const opened = await open();
  expect(opened.assignment).toMatchObject({ takesFiles: true, cautions: [SECTIONS_UNKNOWN] });
  expect(await opened.listSubmissions()).toMatchObject([{ userIds: [ada] }]);
  expect((await opened.readExceptions()).students).toEqual([
    { userId: bo, dates: { dueAt: iso(11) } },
  ]);
});

test("there a regrade leaves one comment, and nobody else's grade is shown with it", async () => {
  const { fake, ada, bo, open } = await bareClass();
  const id = fake.addAssignment({ name: "Held", post_manually: true });
  const opened = await open(id);
  for (const text of ["Good.", "Better."]) {
    await opened.sendGrade({ userId: ada, grade: 7, comment: { text, html: text } });
  }
  fake.gradeByHand(id, bo, 3);
  await expect(opened.revealGrades([ada])).rejects.toThrow("other students' too");
  expect(fake.seenBy(id, bo).grade).toBeNull();
  await opened.revealGrades([ada, bo]);
  expect(fake.seenBy(id, ada)).toMatchObject({ grade: 7, comments: [expect.any(String)] });
});

test("there a group is known by its submission, and keeps its one grade", async () => {
  const { fake, ada, bo, open } = await bareClass();
  const id = fake.addAssignment({ name: "Project", groups: { Gulls: [ada, bo] } });
  fake.submit(id, ada, { "hw.py": "a" });
  const opened = await open(id);
  expect((await opened.readExceptions()).students).toMatchObject([{ team: "Gulls" }, {}]);
  const own = { userId: ada, grade: 7 };
  opened.expectGrades?.([own, { userId: bo, grade: 5 }]);
  await expect(opened.sendGrade(own)).rejects.toThrow("teammate");
});

test("a site that is no Canvas does not pass for one with few routes", async () => {
  const { fake, lms } = await canvasClass();
  fake.meddle(() => ({ status: 404, body: "<h1>Not found</h1>" }));
  await expect(lms.whoAmI()).rejects.toThrow("address is wrong");
  fake.meddle(() => ({ body: { errors: [{ message: `Not for ${fake.token}` }] } }));
  await expect(lms.whoAmI()).rejects.toThrow("Canvas refused: Not for ….");
});
