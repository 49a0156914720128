import { randomUUID } from "node:crypto";
import { and, eq, like, sql } from "drizzle-orm";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { autogradeReport } from "@/cli/autograde-report";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { markChanges } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import { deleteComment, saveComment, saveCommentInput } from "@/lib/comments/bank";
import { listComments } from "@/lib/comments/list-comments";
import { getFeedback } from "@/lib/feedback/get-feedback";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { exportGradebook } from "@/lib/grading/get-gradebook";
import { getMarkSheet } from "@/lib/grading/get-mark-sheet";
import { saveMark } from "@/lib/grading/save-mark";
import { writeMarks } from "@/lib/grading/write-marks";
import type { Judgement } from "@/lib/marks/judgement";
import type { RubricItem } from "@/lib/marks/rubric";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { renderFeedback } from "@/lib/render/feedback";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { newAssignment } from "@/testing/course";
import { answered, ESSAY_SOURCE, essay } from "@/testing/course-files";
import { download, sendBack, writer } from "@/testing/course-moodle";
import { withDatabase } from "@/testing/database";
import { fakeMoodle } from "@/testing/moodle";
import { solve, TIDES } from "@/testing/nbgrader";
import { wordsOf } from "@/testing/render";
import { addRubricItem, editRubric } from "./edit-rubric";
import type { RubricEdits } from "./edits";
import { getRubrics, getRubricUse, listRubricSources } from "./get-rubrics";
import { MAX_ITEMS } from "./limits";

withDatabase();

const [INES, KOFI, MEI] = ["Ines Varga", "Kofi Addo", "Mei Sato"];
const FROM_FULL = { start: "full" as const, floor: 0, cap: null };

const item = (label: string, points: number, extra = false): RubricItem => ({
  ...{ id: randomUUID(), label, points, extra },
});

/** Three essays, out of 10. */
async function essays() {
  const moodle = fakeMoodle({ people: [INES, KOFI, MEI].map((name) => writer(name)) });
  const hw = await newAssignment(ESSAY_SOURCE);
  await hw.importFiles(download(moodle));
  const { instructor, assignmentId } = hw;
  const place = { assignmentId, questionId: "why" };
  async function judge(who: string, judgement: Partial<Judgement>) {
    const submissionId = (await hw.workOf(who)).id;
    const { revision } = only((await getMarkSheet(instructor, submissionId)).questions).mark;
    const blank = { points: null, comment: "" };
    await saveMark(instructor, {
      submissionId,
      questionId: "why",
      revision,
      ...blank,
      ...judgement,
    });
  }
  return {
    ...{ ...hw, moodle, place, judge },
    add: (added: RubricItem) => addRubricItem(instructor, { ...place, item: added }),
    edit: (edits: Partial<RubricEdits>) =>
      editRubric(instructor, { ...place, items: [], ...edits }),
    stored: async () => (await getRubrics(instructor, assignmentId)).why,
    tick: (who: string, items: RubricItem[], adjustment: number | null = null) =>
      judge(who, { ticks: { itemIds: items.map(({ id }) => id), adjustment } }),
    totals: async () => (await hw.rows()).map(({ submission }) => submission?.total),
    async rescorings(who: string) {
      const theirs = eq(markChanges.submissionId, (await hw.workOf(who)).id);
      const found = await db()
        .select()
        .from(markChanges)
        .where(and(theirs, like(markChanges.event, "Rubric%")))
        .orderBy(markChanges.id);
      return found.map((row) => [row.previousPoints, row.points, row.event, row.userId]);
    },
  };
}

test("changing an item rescores and logs exactly those whose points change", async () => {
  const hw = await essays();
  const [sign, wrong] = [item("Sign of $g$", -1), item("Wrong", -10)];
  await hw.add(sign);
  await hw.add(wrong);
  expect(await hw.stored()).toMatchObject({
    start: "full",
    items: [{ labelHtml: expect.stringContaining("katex") }, {}],
  });
  await hw.tick(INES, [sign]);
  await hw.tick(KOFI, [sign, wrong]);
  await hw.mark(MEI, "why", 6);
  expect(await hw.totals()).toEqual([9, 0, 6]);

  const dearer = { ...sign, points: -2.5 };
  expect(await hw.edit({ items: [{ from: sign, to: dearer }] })).toMatchObject({
    ...{ rescored: 1, unmarked: 0, released: false },
  });
  expect(await hw.totals()).toEqual([7.5, 0, 6]);
  await releaseFeedback(hw.instructor, { ...hw.place, released: true });
  const removed = { ...dearer, removed: true };
  const rules = { from: FROM_FULL, to: { ...FROM_FULL, floor: 1 } };
  expect(await hw.edit({ items: [{ from: dearer, to: removed }], rules })).toMatchObject({
    ...{ rescored: 2, unmarked: 1, released: true },
  });
  expect(await hw.totals()).toEqual([null, 1, 6]);
  await hw.edit({ items: [{ from: removed, to: dearer }] });
  expect(await hw.totals()).toEqual([7.5, 1, 6]);

  const { userId } = hw.instructor;
  const floored = "now counted from full marks, floor 1 (was from full marks)";
  expect(await hw.rescorings(INES)).toEqual([
    [9, 7.5, "Rubric changed: “Sign of $g$” from −1 to −2.5", userId],
    [7.5, null, `Rubric changed: “Sign of $g$” removed; ${floored}`, userId],
    [null, 7.5, "Rubric changed: “Sign of $g$” restored at −2.5", userId],
  ]);
  expect(await hw.rescorings(KOFI)).toHaveLength(1);
  expect(await hw.rescorings(MEI)).toEqual([]);

  await hw.handIn(KOFI, { "hw.ipynb": essay("A second attempt.") });
  expect((await getRubricUse(hw.instructor, hw.place)).answers).toEqual([
    { ticks: { itemIds: [sign.id], adjustment: null }, auto: null, count: 1 },
  ]);
});

describe("with several markers", () => {
  let hw: Awaited<ReturnType<typeof essays>>;
  const [method, units] = [item("Method", 4), item("Units", 1)];
  beforeAll(async () => {
    hw = await essays();
    await Promise.all([hw.add(method), hw.add(units)]);
  });

  test("items added at once are both kept, and one sent twice is kept once", async () => {
    await hw.add(units);
    const rubric = await hw.stored();
    expect(rubric?.start).toBe("zero");
    expect(rubric?.items.map(({ label }) => label).sort()).toEqual(["Method", "Units"]);
  });

  test("a stale edit is refused whole, with the other's value", async () => {
    const rules = { start: "zero" as const, floor: 0, cap: null };
    await hw.edit({
      items: [{ from: units, to: { ...units, points: 2 } }],
      rules: { from: rules, to: { ...rules, cap: 8 } },
    });
    const before = await hw.stored();
    const items = [method, units].map((from) => ({ from, to: { ...from, label: "Mine" } }));
    await expect(hw.edit({ items })).rejects.toMatchObject({
      code: "conflict",
      message: "Not saved: meanwhile a colleague changed an item to “Units”, +2.",
    });
    await expect(hw.edit({ rules: { from: rules, to: FROM_FULL } })).rejects.toThrow("cap 8");
    expect(await hw.stored()).toEqual(before);
  });

  test("what is past a limit is refused", async () => {
    await expect(hw.add(item("Too dear", -11))).rejects.toThrow("at most 10");
    await expect(hw.add(item("x".repeat(501), 1))).rejects.toThrow("500 characters");
    const items = Array.from({ length: MAX_ITEMS }, () => ({ from: null, to: item("More", 1) }));
    await expect(hw.edit({ items })).rejects.toThrow("at most 50 items");
    const elsewhere = { ...hw.place, questionId: "constructor", item: item("Lost", 1) };
    await expect(addRubricItem(hw.instructor, elsewhere)).rejects.toThrow("no question");
  });

  test("a save that is under way when the rubric changes is rescored in the log", async () => {
    const { assignment } = await requireAssignment(hw.instructor, hw.assignmentId, "marker");
    const current = await withCurrentVersion(db(), assignment);
    const ticks = { itemIds: [method.id], adjustment: null };
    const change = (stored: Judgement) => ({ ...stored, ticks });
    const writes = [{ submissionId: (await hw.workOf(INES)).id, revision: 0, change }];
    const { editing } = await db().transaction(async (tx) => {
      await writeMarks(tx, hw.instructor, current, { questionId: "why", writes });
      const editing = hw.edit({ items: [{ from: method, to: { ...method, points: 5 } }] });
      const waiting = sql`select from pg_locks where not granted`;
      await vi.waitUntil(async () => (await tx.execute(waiting)).length > 0, { timeout: 20_000 });
      return { editing };
    });
    expect(await editing).toMatchObject({ rescored: 1 });
    expect(await hw.rescorings(INES)).toMatchObject([
      [4, 5, expect.any(String), expect.any(String)],
    ]);
  });

  test("only the rubrics of courses where one is staff can be copied", async () => {
    const marker = await hw.join("Tara Quill", "marker");
    expect(await listRubricSources(marker, hw.assignmentId)).toMatchObject([
      { assignmentId: hw.assignmentId, questionId: "why", max: 10, items: 2 },
    ]);
  });

  test("the bank and a question's comments come most used first, with no names", async () => {
    const { instructor, assignmentId, place } = hw;
    const save = (text: string, replaces?: { id: string; text: string }) =>
      saveComment(instructor, saveCommentInput.parse({ assignmentId, text, replaces }));
    const [{ id }, again] = await Promise.all([save("Give units."), save(" Give units.\n")]);
    expect(again.id).toBe(id);
    const unused = await save("Well done.");
    await hw.mark(MEI, "", null, "Well done.");
    const note = { id: "n", notebook: "hw.ipynb", cellId: "why", line: null, text: "Why two?" };
    await hw.judge(KOFI, { comment: "Why two? ", notes: [note] });
    await hw.judge(MEI, { comment: "Why two?" });
    await hw.judge(INES, { comment: "Close. Give units." });
    expect(await listComments(instructor, place)).toEqual([
      { id: null, text: "Why two?", here: 3, elsewhere: 0 },
      { id, text: "Give units.", here: 1, elsewhere: 0 },
      { id: null, text: "Close. Give units.", here: 1, elsewhere: 0 },
      { id: unused.id, text: "Well done.", here: 0, elsewhere: 1 },
    ]);

    const seen = { id, text: "Give units." };
    await save("Give SI units.", seen);
    await expect(save("Units!", seen)).rejects.toThrow("changed this to “Give SI units.”");
    const other = await newAssignment(ESSAY_SOURCE);
    await deleteComment(other.instructor, { assignmentId: other.assignmentId, id });
    await deleteComment(instructor, { assignmentId, id: unused.id });
    const left = (await listComments(instructor, place)).filter((comment) => comment.id);
    expect(left).toMatchObject([{ text: "Give SI units." }]);
  });
});

test("feedback shows the sum, and extra credit is capped for Moodle alone", async () => {
  const hw = await essays();
  const { instructor, assignmentId, courseId } = hw;
  const [sign, wrong, bonus] = [
    item("Sign", -1),
    item("Off topic", -10),
    item("Neap tides", 2, true),
  ];
  for (const each of [sign, wrong, bonus]) await hw.add(each);
  await hw.tick(INES, [bonus, sign], 1.5);
  await hw.judge(KOFI, {
    ticks: { itemIds: [sign.id, wrong.id], adjustment: null },
    flag: "marker",
  });
  await hw.tick(MEI, [sign]);
  async function feedbackOf(who: string) {
    const enrolmentId = (await hw.rowOf(who)).student.id;
    return (await getFeedback(instructor, { assignmentId, enrolmentId })).feedback;
  }
  const [ines, kofi] = [await feedbackOf(INES), await feedbackOf(KOFI)];
  expect(wordsOf(renderFeedback(ines))).toContain("Total 12 / 10 includes +2 extra credit");
  expect(wordsOf(renderFeedback(ines))).toContain(
    "10 Starting from full marks−1 Sign\n+1.5 Adjustment by the marker−0.5 The mark is capped at 10+2 Extra credit Neap tides",
  );
  expect(wordsOf(renderFeedback(kofi))).toContain(
    "−10 Off topic\n+1 The mark goes no lower than 0",
  );
  expect(JSON.stringify(kofi)).not.toMatch(/Neap|Orla|flag|"marker"/);

  const { received, notes } = await sendBack(hw, hw.moodle);
  expect(received.map(([grade]) => grade)).toEqual([100, 0, 90]);
  expect(notes[0]).toContain("capped there for Ines Varga (12 of 10).");
  const { csv } = await exportGradebook(instructor, { courseId, questions: true });
  expect(csv).toContain("ines@example.edu,,,,12,12,12");
  const { submissions } = autogradeReport(await listSubmissions(instructor, assignmentId));
  expect(submissions[0]).toMatchObject({ total: 12, max: 10 });
});

test("a note on a hidden test's line reaches the student without the line", async () => {
  const hw = await newAssignment({ "hw.ipynb": writeIpynb(TIDES) });
  const { instructor, assignmentId } = hw;
  const enrolmentId = await hw.enrol(INES);
  await hw.handIn(INES, { "hw.ipynb": answered(TIDES, solve) });
  const cell = only(TIDES.cells.filter(({ source }) => source.includes("5.5")));
  const line = cell.source.split("\n").findIndex((text) => text.includes("5.5")) + 1;
  const submissionId = (await hw.workOf(INES)).id;
  const { questions } = await getMarkSheet(instructor, submissionId);
  const { id: questionId } = only(questions.filter(({ cellIds }) => cellIds.includes(cell.id)));
  const notes = [
    { id: "n", notebook: "hw.ipynb", cellId: cell.id, line, text: "Think of halves." },
  ];
  await saveMark(instructor, {
    submissionId,
    questionId,
    points: 1,
    comment: "",
    notes,
    revision: 0,
  });
  const { feedback } = await getFeedback(instructor, { assignmentId, enrolmentId });
  const words = wordsOf(renderFeedback(feedback));
  expect(words).toContain("On a cell with hidden partsThink of halves.");
  expect(words).not.toContain("5.5");

  const { rubrics } = await addRubricItem(instructor, {
    assignmentId,
    questionId,
    item: item("Style", -1),
  });
  expect(rubrics[questionId]?.start).toBe("auto");
});
