import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { markChanges } from "@/db/schema";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { updateSettings } from "@/lib/assignments/update-settings";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import { mograder } from "@/lib/dialects/mograder";
import { exportFeedback } from "@/lib/feedback/export-feedback";
import { EXECUTION_QUEUE, queue } from "@/lib/jobs/queue";
import { startWorker } from "@/lib/jobs/worker";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { readMarimo, writeMarimo } from "@/lib/notebook/marimo";
import { addRubricItem, editRubric } from "@/lib/rubrics/edit-rubric";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { newAssignment, type TestAssignment } from "@/testing/course";
import { answered, ESSAY_SOURCE, essay } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { edit, edited } from "@/testing/mograder";
import { answer, TIDES as MARIMO, RIGHT } from "@/testing/mograder-tides";
import {
  addAfter,
  answerCell,
  code,
  notebookOf,
  solution,
  solve,
  TIDES,
  testCell,
  write,
} from "@/testing/nbgrader";
import { DEFAULT_SETTINGS } from "@/testing/use-cases/course";
import { autograde } from "./autograde";
import { exportGradebook } from "./get-gradebook";
import { getMarkSheet } from "./get-mark-sheet";
import { saveMark } from "./save-mark";
import { writeMarks } from "./write-marks";

withDatabase();

const auditOf = (submissionId: string) =>
  db()
    .select()
    .from(markChanges)
    .where(eq(markChanges.submissionId, submissionId))
    .orderBy(markChanges.id);

/** Adds a rubric item, and ticks it for one student. */
async function deduct(hw: TestAssignment, who: string, questionId: string, points: number) {
  const item = { id: randomUUID(), label: "Unclear", points, extra: false };
  await addRubricItem(hw.instructor, { assignmentId: hw.assignmentId, questionId, item });
  const ticks = { itemIds: [item.id], adjustment: null };
  const answer = { submissionId: (await hw.workOf(who)).id, questionId };
  await saveMark(hw.instructor, { ...answer, points: null, ticks, comment: "", revision: 0 });
  return { item, ticks, answer };
}

describe("marking by hand", () => {
  async function unmarked() {
    const hw = await newAssignment(ESSAY_SOURCE);
    await hw.importFiles({ "kofi.ipynb": essay("One"), "=mei.ipynb": essay("Two") });
    const submissionId = (await hw.workOf("kofi")).id;
    const save = (points: number | null, revision: number, questionId = "why") =>
      saveMark(hw.instructor, { submissionId, questionId, points, comment: "", revision });
    return { hw, submissionId, save };
  }

  test("refuses a mark out of range or for no question", async () => {
    const { save, submissionId } = await unmarked();
    for (const points of [-0.5, 10.01, Number.NaN])
      await expect(save(points, 0)).rejects.toThrow("between 0 and 10");
    for (const id of ["how", ""]) await expect(save(1, 0, id)).rejects.toThrow("no question");
    expect(await auditOf(submissionId)).toEqual([]);
  });

  test("a save that knows nothing of rubrics keeps the ticks and the flag, unless it changes the points", async () => {
    const { hw } = await unmarked();
    const { ticks, answer } = await deduct(hw, "kofi", "why", -2);
    const save = (more: object) =>
      saveMark(hw.instructor, { ...answer, points: 8, comment: "", ...more });
    await save({ flag: "marker", revision: 1 });
    expect((await hw.mark("kofi", "why", 8, "Nearly.")).mark).toMatchObject({
      ticks,
      flag: "marker",
    });
    expect((await hw.mark("kofi", "why", 7)).mark).toMatchObject({ points: 7, ticks: null });
    const unknown = { itemIds: [randomUUID()], adjustment: null };
    await expect(save({ ticks: unknown, revision: 4 })).rejects.toThrow(
      "not in this question's rubric",
    );
    await expect(save({ ticks: { ...ticks, adjustment: 11 }, revision: 4 })).rejects.toThrow(
      "at most 10",
    );
  });

  test("a save that a rubric edit overtook logs the points that count", async () => {
    const { hw, submissionId } = await unmarked();
    const { instructor, assignmentId } = hw;
    const { item, ticks } = await deduct(hw, "kofi", "why", -2);
    const { assignment } = await requireAssignment(instructor, assignmentId, "marker");
    const current = await withCurrentVersion(db(), assignment);
    const items = [{ from: item, to: { ...item, points: -3 } }];
    await editRubric(instructor, { assignmentId, questionId: "why", items });
    const change = (stored) => ({ ...stored, ticks: { ...ticks, adjustment: 0.5 } });
    const writes = [{ submissionId, revision: 1, change }];
    await db().transaction((tx) =>
      writeMarks(tx, instructor, current, { questionId: "why", writes }),
    );
    expect((await auditOf(submissionId)).map(({ points }) => points)).toEqual([8, 7, 7.5]);
  });

  test("never overwrites a mark unseen, and logs each change once", async () => {
    const { hw, save, submissionId } = await unmarked();
    const race = await Promise.all([1, 2, 3, 4].map((points) => save(points, 0)));
    expect(race.filter(({ saved }) => saved)).toHaveLength(1);
    const { total } = await hw.workOf("kofi");
    expect(race.map(({ mark }) => mark.points)).toEqual(Array(4).fill(total));
    expect(await save(9.25, 1)).toMatchObject({
      saved: true,
      mark: { revision: 2, markerName: "Orla Quill" },
    });
    expect(await save(9.25, 1)).toMatchObject({ saved: true, mark: { revision: 2 } });
    expect(await save(5, 1)).toMatchObject({ saved: false, mark: { points: 9.25 } });
    await save(null, 2);
    expect(await auditOf(submissionId)).toMatchObject([
      { previousPoints: null, points: total, userId: hw.instructor.userId },
      { previousPoints: total, points: 9.25 },
      { previousPoints: 9.25, points: null },
    ]);
  });

  test("belongs to one attempt, and returns with it", async () => {
    const { hw, save } = await unmarked();
    await save(6, 0);
    await hw.handIn("kofi", { "hw.ipynb": essay("Again") });
    expect(await hw.workOf("kofi")).toMatchObject({ attempt: 2, total: null });
    const second = {
      assignmentId: hw.assignmentId,
      enrolmentId: (await hw.rowOf("kofi")).student.id,
      number: 2,
    };
    await withdrawAttempt(hw.instructor, { ...second, withdrawn: true });
    expect(await hw.workOf("kofi")).toMatchObject({ attempt: 1, total: 6 });
    expect(await db().select().from(markChanges)).toContainEqual(
      expect.objectContaining({ event: "Attempt 2 set aside", userId: hw.instructor.userId }),
    );
  });

  test("reaches the CSV exactly, with blanks for what is unfinished and no formula", async () => {
    const { hw, save } = await unmarked();
    await hw.enrol("Noor Aziz");
    await save(0.125, 0);
    const csv = async (questions: boolean) =>
      (await exportGradebook(hw.instructor, { courseId: hw.courseId, questions })).csv
        .trim()
        .split("\n");
    expect(await csv(true)).toEqual([
      'Name,Email,Username,"Student number",Section,"hw: why",hw,Total',
      "'=mei,,'=mei,,,,,",
      "kofi,,kofi,,,0.125,0.125,0.125",
      '"Noor Aziz",noor@example.edu,,,,,,',
    ]);
    expect(await csv(false)).toContain("kofi,,kofi,,,0.125,0.125");
  });
});

describe("with a worker", () => {
  let stop: () => Promise<void>;
  beforeAll(async () => {
    await (await queue()).deleteAllJobs(EXECUTION_QUEUE);
    stop = await startWorker(2);
  });
  afterAll(() => stop());

  /** The text of the one student's feedback file. */
  async function feedbackText(
    { instructor, assignmentId }: TestAssignment,
    revealSecrets: boolean,
  ) {
    await updateSettings(instructor, { ...DEFAULT_SETTINGS, assignmentId, revealSecrets });
    const [file] = await Array.fromAsync((await exportFeedback(instructor, assignmentId)).files);
    const html = new TextDecoder().decode(file?.bytes);
    return html.slice(html.indexOf("<body>")).replace(/<[^<>]*>/g, "");
  }

  test("Jupyter feedback holds no secret, whatever is printed, until it is revealed", async () => {
    const hw = await newAssignment({ "hw.ipynb": writeIpynb(TIDES) });
    const prying = [
      write(
        "mean",
        "import inspect\nseen = []\ndef mean(xs):\n    seen.append(inspect.stack())\n    print(seen[-1])\n    return 2",
      ),
      addAfter("order-test", code("a", "print(In)")),
      addAfter(
        "order-test",
        code("b", "import linecache\nprint(seen, list(linecache.cache.values()))"),
      ),
      addAfter(
        "order-test",
        code("c", "import sys, traceback\ntraceback.print_exception(sys.last_value)"),
      ),
      addAfter("order-test", code("d", "print('high' + 'water')")),
    ];
    await hw.importFiles({ "kofi.ipynb": answered(TIDES, solve, ...prying) }, { autograde: true });
    await hw.settle();
    expect((await hw.workOf("kofi")).questions.map(({ points }) => points)).toEqual([
      0,
      1,
      4,
      0,
      null,
    ]);
    const text = await feedbackText(hw, false);
    expect(text).toContain("highwater");
    expect(text).toContain("This output quotes a hidden test");
    expect(text).not.toMatch(/5\.5|\[4, 7\]|clear names|bulge|math\.fsum\(xs|max\(heights/);
    expect(await feedbackText(hw, false)).toBe(text);
    expect(await feedbackText(hw, true)).toMatch(/mean\(\[4, 7\]\) - 5\.5.*clear names/s);
  });

  test("marimo feedback gives the visible checks and keeps the hidden ones back", async () => {
    const hw = await newAssignment({ "hw.py": MARIMO });
    const work = edited(
      mograder.release(readMarimo(MARIMO, "hw.py"), "hw"),
      RIGHT.levels,
      answer.metres("abs(feet) * 12 * 0.0254"),
      edit.addAfter(
        "grader.scores()",
        "import linecache\nprint([v for k, v in linecache.cache.items() if 'marimo__' in k])",
      ),
    );
    await hw.importFiles({ "kofi.py": writeMarimo(work) }, { autograde: true });
    await hw.settle();
    expect((await hw.workOf("kofi")).questions.map(({ points }) => points)).toEqual([
      10,
      4,
      0,
      null,
    ]);
    const text = await feedbackText(hw, false);
    expect(text).toContain("Q2: Ten feet: passed");
    expect(text).not.toMatch(/Other depths|Below the datum|1\.524|bulge|fsum|0\.3048/);
    expect(await feedbackText(hw, true)).toContain("Below the datum");
    const { questions } = await getMarkSheet(hw.instructor, (await hw.workOf("kofi")).id);
    expect(questions[1].modelAnswerHtml).toContain("0.3048");
    expect(questions[1].modelAnswerHtml).not.toMatch(/SOLUTION|fsum/);
  });

  test("a regrade keeps manual work, and absent or unreadable notebooks are told apart", async () => {
    const reading = (expected: number) =>
      notebookOf([
        answerCell("read", `import tools\n${solution("height = tools.read()")}`),
        testCell("read-test", 2, `assert height == ${expected}`),
      ]);
    const support = {
      "tools.py": "read = lambda: int(open('data/h.txt').read())",
      "data/h.txt": "3",
    };
    const hw = await newAssignment({
      ...ESSAY_SOURCE,
      ...support,
      "read.ipynb": writeIpynb(reading(4)),
    });
    const { instructor, assignmentId } = hw;
    const right = answered(reading(4), write("read", "import tools\nheight = tools.read()"));
    const work = {
      "kofi/first.ipynb": right,
      "kofi/second.ipynb": essay("Bulges"),
      "kofi/data/h.txt": "4",
      "mei/hw.ipynb": essay("Moon"),
      "noor/hw.pdf": "%PDF-1.7",
    };
    await hw.importFiles(work, { autograde: true });
    await hw.settle();
    const { problems } = (await getPipeline(instructor, assignmentId)).source;
    expect(problems).toContainEqual(
      expect.objectContaining({ severity: "warning", file: "read.ipynb", cell: 2 }),
    );
    await hw.mark("kofi", "why", 7, "Good.");
    await hw.mark("mei", "why", 5);
    await hw.mark("mei", "read-test", 0.5);
    await deduct(hw, "kofi", "read-test", -0.25);
    const standing = async () =>
      (await hw.rows()).map(({ submission: s }) => [s?.status, s?.auto, s?.total]);
    expect(await standing()).toEqual([
      ["marked", 0, 7],
      ["marked", 0, 5.5],
      ["unreadable", 0, null],
    ]);
    expect((await hw.workOf("kofi")).repairs).toContain(
      "data/h.txt was changed, so the source's was used.",
    );

    await hw.drop(
      { ...ESSAY_SOURCE, ...support, "read.ipynb": writeIpynb(reading(3)) },
      { name: "hw" },
    );
    expect((await standing())[0]).toEqual(["outdated", null, null]);
    expect(await autograde(instructor, { assignmentId })).toEqual({ queued: 3 });
    await hw.settle();
    expect(await standing()).toEqual([
      ["marked", 2, 8.75],
      ["marked", 0, 5.5],
      ["unreadable", 0, null],
    ]);
    expect(await auditOf((await hw.workOf("kofi")).id)).toMatchObject([
      { questionId: "read-test", previousPoints: null, points: 0, runId: expect.any(String) },
      { questionId: "why", points: 7, comment: "Good.", runId: null },
      { questionId: "read-test", previousPoints: null, points: 0, runId: null },
      { questionId: "read-test", previousPoints: 0, points: 2 },
    ]);
    await hw.mark("mei", "read-test", null);
    expect(await hw.workOf("mei")).toMatchObject({ total: 5 });
  });
});
