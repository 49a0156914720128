import { describe, expect, test } from "vitest";
import { canvasClass, day } from "@/testing/canvas-class";
import type { OutgoingGrade } from "../lms/types";

const feedback = (userId: string, grade: number, words = "Good."): OutgoingGrade => ({
  ...{ userId, grade, comment: { text: words, html: `<p>${words}</p>` } },
  file: { path: "feedback.html", bytes: Buffer.from(`<p>${words} ${grade}</p>`) },
});

const seen = (grade: number, words = "Good.") => ({
  grade,
  comments: [`${words}\n\n(Sent from Markbook)`],
  files: [{ name: "feedback.html", text: `<p>${words} ${grade}</p>` }],
});

describe("a grade with feedback", () => {
  test.each([201, 303] as const)("arrives once when an upload ends with %i", async (status) => {
    const { fake, ada, lab, open, writes } = await canvasClass();
    fake.site.uploadsEndWith = status;
    const [opened, outgoing] = [await open(), feedback(ada, 7.5)];
    expect((await opened.checkGrade(outgoing)).differs).toEqual(["grade", "comment", "file"]);
    expect(writes()).toEqual([]);

    await opened.sendGrade(outgoing);
    expect(fake.seenBy(lab, ada)).toEqual(seen(7.5));
    expect(await opened.checkGrade(outgoing)).toMatchObject({ held: { grade: 7.5 }, differs: [] });
    const count = writes().length;
    await (await open()).sendGrade(outgoing);
    expect(writes()).toHaveLength(count);
    expect(fake.tokensSeenElsewhere).toEqual([]);
  });

  test("replaces ours on a regrade, and leaves other people's, even one that quotes ours", async () => {
    const { fake, ada, lab, open } = await canvasClass();
    fake.comment(lab, ada, "See me.");
    await (await open()).sendGrade(feedback(ada, 7));
    fake.comment(lab, ada, "Why? Good. (Sent from Markbook)", ada);
    await (await open()).sendGrade(feedback(ada, 8, "Better."));
    const { comments, ...rest } = seen(8, "Better.");
    expect(fake.seenBy(lab, ada)).toEqual({
      ...rest,
      comments: ["See me.", "Why? Good. (Sent from Markbook)", ...comments],
    });
  });

  test("notices a file of the same size with other contents", async () => {
    const { ada, open } = await canvasClass();
    const opened = await open();
    await opened.sendGrade(feedback(ada, 7));
    expect((await opened.checkGrade({ ...feedback(ada, 8), grade: 7 })).differs).toEqual(["file"]);
  });

  test("keeps the part that is left out, and takes away a comment that is now empty", async () => {
    const { fake, ada, bo, lab, open } = await canvasClass();
    const opened = await open();
    await opened.sendGrade(feedback(ada, 7));
    await opened.sendGrade({ ...feedback(ada, 7, "Fine."), file: undefined });
    expect(fake.seenBy(lab, ada)).toEqual({ ...seen(7, "Fine."), files: seen(7).files });
    await opened.sendGrade({ ...feedback(ada, 8, "Fine."), comment: undefined });
    await opened.sendGrade({ userId: ada, grade: 8 });
    expect(fake.seenBy(lab, ada)).toEqual(seen(8, "Fine."));

    await opened.sendGrade({ ...feedback(bo, 7), file: undefined });
    const blank = { ...feedback(bo, 7, ""), file: undefined };
    await opened.sendGrade(blank);
    expect(fake.seenBy(lab, bo).comments).toEqual([]);
    expect((await opened.checkGrade(blank)).differs).toEqual([]);
  });

  test.each([1, 2, 3, 4, 5])(
    "is whole after a retry when write %i's reply is lost",
    async (nth) => {
      const { fake, ada, lab, open, writes } = await canvasClass();
      await (await open()).sendGrade(feedback(ada, 7));
      const before = writes().length;
      fake.meddle(async (_, usual) => {
        const reply = await usual();
        return writes().length === before + nth ? { hangUp: true } : reply;
      });
      const better = feedback(ada, 8, "Better.");
      await expect((await open()).sendGrade(better)).rejects.toMatchObject({
        fault: "unavailable",
      });
      expect(writes()).toHaveLength(before + nth);
      expect(fake.seenBy(lab, ada).comments).not.toEqual([]);

      fake.mend();
      const opened = await open();
      expect((await opened.checkGrade(better)).differs.length > 0).toBe(nth < 5);
      await opened.sendGrade(better);
      expect(fake.seenBy(lab, ada)).toEqual(seen(8, "Better."));
    },
  );

  test("goes on the student's latest attempt", async () => {
    const { fake, ada, lab, open } = await canvasClass();
    for (const text of ["1", "2"]) fake.submit(lab, ada, { "lab.ipynb": text }, day(9));
    await (await open()).sendGrade(feedback(ada, 7));
    expect(fake.submission(lab, ada).comments).toMatchObject([{ attempt: 2 }]);
  });

  test("shows in the read-back when Canvas drops a part without a word", async () => {
    const { fake, ada, bo, lab, open } = await canvasClass();
    fake.dropGrades(lab, ada);
    fake.submission(lab, bo).drops.files = true;
    const opened = await open();
    for (const id of [ada, bo, ada, bo]) await opened.sendGrade(feedback(id, 7));
    expect((await opened.checkGrade(feedback(ada, 7))).differs).toEqual(["grade"]);
    expect((await opened.checkGrade(feedback(bo, 7))).differs).toEqual(["file"]);
    expect(fake.seenBy(lab, bo).comments).toHaveLength(1);
  });
});

describe("Canvas's own policies", () => {
  test("take no second penalty, and a grade is checked by what was entered", async () => {
    const { fake, ada, lab, open } = await canvasClass();
    fake.site.policies.late = { percent: 10, per: "day" };
    fake.submit(lab, ada, { "lab.ipynb": "{}" }, day(12));
    fake.gradeByHand(lab, ada, 8);
    const opened = await open();
    for (const grade of [8, 6]) {
      expect(await opened.checkGrade({ userId: ada, grade })).toMatchObject({
        held: { grade: 8, deducted: 2, hasWork: true },
        differs: ["grade"],
      });
    }
    await opened.sendGrade({ userId: ada, grade: 8 });
    expect(fake.seenBy(lab, ada).grade).toBe(8);
    expect((await opened.checkGrade({ userId: ada, grade: 8 })).differs).toEqual([]);
  });

  test("can give a score to missing work, which is still not work", async () => {
    const { fake, ada, open } = await canvasClass();
    fake.site.policies.missingPercent = 0;
    const opened = await open();
    const { held } = await opened.checkGrade({ userId: ada, grade: 5 });
    expect(held).toMatchObject({ grade: 0, hasWork: false });
    expect(await opened.listSubmissions()).toEqual([]);
  });

  test("hide a grade until it is revealed, for those students alone", async () => {
    const { fake, ada, bo, open } = await canvasClass();
    const id = fake.addAssignment({ name: "Exam", post_manually: true });
    fake.gradeByHand(id, bo, 3);
    const opened = await open(id);
    await opened.sendGrade(feedback(ada, 7));
    expect((await opened.checkGrade(feedback(ada, 7))).held?.hidden).toMatch(/until grades are/);
    expect(fake.seenBy(id, ada)).toEqual({ grade: null, comments: [], files: [] });
    await opened.revealGrades([ada]);
    expect([fake.seenBy(id, ada), fake.seenBy(id, bo).grade]).toEqual([seen(7), null]);
    expect((await opened.checkGrade(feedback(ada, 7))).held?.hidden).toBeUndefined();

    fake.site.may.grade = false;
    await expect(opened.revealGrades([bo])).rejects.toThrow("to students: not found.");
  });

  test("leave the lifting of anonymity to Canvas", async () => {
    const { fake, ada, open } = await canvasClass();
    const id = fake.addAssignment({ name: "Exam", anonymous_grading: true });
    const opened = await open(id);
    await opened.sendGrade({ userId: ada, grade: 7 });
    await expect(opened.revealGrades([ada])).rejects.toThrow(/graded anonymously/);
    expect(fake.submission(id, ada)).toMatchObject({ entered: 7, postedAt: null });
  });

  test.each([
    [{ published: false }, /not published/],
    [{ moderated_grading: true, grades_published: false }, /moderated/],
    [{ grading_type: "pass_fail" }, /not graded in points/],
  ])("refuse %o before anything is sent", async (settings, reason) => {
    const { fake, ada, open, writes } = await canvasClass();
    const opened = await open(fake.addAssignment({ name: "Exam", ...settings }));
    expect(opened.assignment.cautions[0]).toMatch(reason);
    expect((await opened.checkGrade(feedback(ada, 7))).held?.refusal).toMatch(reason);
    await expect(opened.sendGrade(feedback(ada, 7))).rejects.toThrow(reason);
    expect(writes()).toEqual([]);
  });
});

test("an excusal replaces a grade, and a grade an excusal", async () => {
  const { fake, ada, lab, open } = await canvasClass();
  const opened = await open();
  for (const grade of [7, "excused", 0, "excused", 1e-7, 12.125] as const) {
    expect((await opened.checkGrade({ userId: ada, grade })).differs).toEqual(["grade"]);
    await opened.sendGrade({ userId: ada, grade });
    expect(fake.seenBy(lab, ada).grade).toBe(grade);
    expect((await opened.checkGrade({ userId: ada, grade })).differs).toEqual([]);
  }
});

test("nothing is held for a student who has left, or to whom it is not assigned", async () => {
  const { fake, ada, bo, open } = await canvasClass();
  const opened = await open(fake.addAssignment({ name: "Resit", only_visible_to_overrides: true }));
  fake.drop(bo);
  for (const userId of [ada, bo]) {
    expect((await opened.checkGrade({ userId, grade: 7 })).held).toBeUndefined();
    await expect(opened.sendGrade({ userId, grade: 7 })).rejects.toThrow(/not assigned/);
  }
});

describe("a group", () => {
  async function team(settings = {}) {
    const made = await canvasClass();
    const { fake, ada, bo } = made;
    const id = fake.addAssignment({ name: "Project", groups: { Waves: [ada, bo] }, ...settings });
    async function post(...grades: (number | "excused" | undefined)[]) {
      const opened = await made.open(id);
      const all = [ada, bo].flatMap((userId, index) => {
        const grade = grades[index];
        return grade === undefined ? [] : { userId, grade };
      });
      opened.expectGrades?.(all);
      const refusals: string[] = [];
      for (const each of all) await opened.sendGrade(each).catch((e) => refusals.push(e.message));
      return { refusals, held: [ada, bo].map((userId) => fake.seenBy(id, userId).grade) };
    }
    return { ...made, id, post };
  }
  const clash = expect.stringMatching(/teammate.*individually/);

  test("is regraded as one, but refused where its members' grades differ", async () => {
    const { post } = await team();
    expect(await post(7, 8)).toEqual({ refusals: [clash, clash], held: [null, null] });
    expect(await post(7, 7)).toEqual({ refusals: [], held: [7, 7] });
    expect(await post(9, 7)).toEqual({ refusals: [clash], held: [7, 7] });
    expect(await post(9, undefined)).toEqual({ refusals: [clash], held: [7, 7] });
    expect(await post(8, 8)).toEqual({ refusals: [], held: [8, 8] });
    expect(await post("excused", 6)).toEqual({ refusals: [], held: ["excused", 6] });
    expect(await post(5, "excused")).toEqual({ refusals: [], held: [5, "excused"] });
  });

  test("takes different grades when Canvas grades its members individually", async () => {
    const { post } = await team({ grade_group_students_individually: true });
    expect(await post(7, 8)).toEqual({ refusals: [], held: [7, 8] });
  });

  test("keeps each member's feedback to them, and a grade sent earlier in the job", async () => {
    const { fake, ada, bo, id, open } = await team();
    const opened = await open(id);
    await opened.sendGrade(feedback(ada, 7));
    await expect(opened.sendGrade(feedback(bo, 8))).rejects.toThrow(/teammate/);
    expect(fake.seenBy(id, ada)).toEqual(seen(7));
    expect(fake.seenBy(id, bo)).toEqual({ grade: 7, comments: [], files: [] });
  });
});
