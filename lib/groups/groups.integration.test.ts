import { and, eq } from "drizzle-orm";
import { beforeAll, describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, markChanges, marks } from "@/db/schema";
import { getEarlierMark } from "@/lib/carry-over/get-earlier-mark";
import { saveMark } from "@/lib/grading/save-mark";
import { EXECUTION_QUEUE, queue } from "@/lib/jobs/queue";
import { startWorker } from "@/lib/jobs/worker";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { storeFiles } from "@/lib/storage/files";
import { getRenderedSubmission } from "@/lib/submissions/get-submission";
import { recordAttempts } from "@/lib/submissions/record-attempts";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { newAssignment, type TestAssignment } from "@/testing/course";
import { answered, namedBytes } from "@/testing/course-files";
import { everythingStored, withDatabase } from "@/testing/database";
import { addAfter, type Change, code, solve, TIDES, write } from "@/testing/nbgrader";
import { getGroup } from "./get-group";
import { getGroups } from "./get-groups";
import { markGroup } from "./mark-group";
import { pullOut } from "./pull-out";
import { showAnswers } from "./show-answers";
import { undoGroupMark } from "./undo-group-mark";

withDatabase();

const work = (why: string, ...changes: Change[]) =>
  answered(TIDES, solve, write("why", why), ...changes);
const note = (cellId: string, line: number | null = 1) => ({
  id: cellId,
  notebook: "hw.ipynb",
  cellId,
  line,
  text: "See here.",
});

async function classOf(files: Record<string, string>, autograde = false) {
  const hw = await newAssignment({ "hw.ipynb": writeIpynb(TIDES) });
  const named = Object.entries(files).map(([who, text]) => [`${who}.ipynb`, text]);
  await hw.importFiles(Object.fromEntries(named), { autograde });
  return hw;
}

const idOf = async (hw: TestAssignment, who: string) => (await hw.workOf(who)).id;

async function markOf(submissionId: string, questionId = "why") {
  const [mark] = await db()
    .select()
    .from(marks)
    .where(and(eq(marks.submissionId, submissionId), eq(marks.questionId, questionId)));
  return mark;
}

async function groupsOf(hw: TestAssignment, questionId: string) {
  const { groups } = await getGroups(hw.instructor, { assignmentId: hw.assignmentId, questionId });
  const names = new Map(
    (await hw.rows()).map(({ student, submission }) => [submission?.id, student.name]),
  );
  return groups.map(({ kind, failure, memberIds }) => [
    kind,
    memberIds.map((id) => names.get(id)).join(" "),
    failure,
  ]);
}

describe("a group", () => {
  const SAME = {
    ana: work("Two bulges."),
    ben: work("Two  bulges."),
    cy: work("Two\nbulges."),
    di: work("Two bulges. "),
  };

  async function marked() {
    const hw = await classOf({ ...SAME, quillon: work("By Quillon: two bulges.") });
    const [ana = "", ben = "", cy = "", di = ""] = await Array.fromAsync(Object.keys(SAME), (who) =>
      idOf(hw, who),
    );
    const answer = { submissionId: ana, questionId: "why" };
    await saveMark(hw.instructor, {
      ...answer,
      points: 2,
      comment: "Why two?",
      notes: [note("why")],
      flag: "marker",
      revision: 0,
    });
    const give = (seen: Record<string, number>, revision = 1) => {
      const members = Object.entries(seen).map(([submissionId, revision]) => ({
        submissionId,
        revision,
      }));
      return markGroup(hw.instructor, { ...answer, revision, members });
    };
    return { hw, answer, give, ben, cy, di };
  }

  test("takes a mark without the flag, never unseen, and gives it back", async () => {
    const { hw, answer, give, ben, cy, di } = await marked();
    await hw.mark("ben", "why", 1, "Thin.");
    await hw.mark("cy", "why", 3);
    await expect(give({ [di]: 0 }, 0)).rejects.toThrow("has changed this answer's mark");
    const done = await give({ [ben]: 1, [cy]: 0, [di]: 0 });
    expect(done).toMatchObject({ clashed: 1, gone: 0, lackingNotes: 1 });
    expect(await markOf(ben)).toMatchObject({
      points: 2,
      comment: "Why two?",
      notes: [],
      flag: null,
    });
    expect(await markOf(cy)).toMatchObject({ points: 3, comment: "" });
    expect(await markOf(di)).toMatchObject({ points: 2, notes: [note("why")] });
    const { groups } = await getGroups(hw.instructor, { assignmentId: hw.assignmentId });
    expect(groups).toMatchObject([{ unmarked: 0, points: [2, 3], commented: 3 }]);

    await hw.mark("di", "why", 2.5);
    expect(await undoGroupMark(hw.instructor, { ...answer, given: done.given })).toEqual({
      undone: 1,
      changedSince: 1,
    });
    expect(await markOf(ben)).toMatchObject({ points: 1, comment: "Thin." });
    expect(await markOf(di)).toMatchObject({ points: 2.5 });
    const log = await db()
      .select()
      .from(markChanges)
      .where(eq(markChanges.submissionId, ben))
      .orderBy(markChanges.id);
    expect(log.map(({ event }) => event)).toEqual([
      null,
      "Marked with its group",
      "Its group's mark was taken back",
    ]);
  });

  test("reaches no answer that is pulled out, or of another course, and names nobody when anonymous", async () => {
    const { hw, answer, give, ben, cy } = await marked();
    const stranger = await idOf(await classOf({ eve: SAME.ana }), "eve");
    await pullOut(hw.instructor, { ...answer, submissionId: ben, pulledOut: true });
    expect(await groupsOf(hw, "why")).toEqual([["identical", "ana cy di", null]]);
    expect(await give({ [ben]: 0, [cy]: 0, [stranger]: 0 })).toMatchObject({
      given: [{ submissionId: cy }],
      gone: 2,
    });
    const asked = { assignmentId: hw.assignmentId, questionId: "why" };
    await expect(
      showAnswers(hw.instructor, { ...asked, submissionIds: [stranger] }),
    ).rejects.toThrow("no such submission");
    await pullOut(hw.instructor, { ...answer, submissionId: ben, pulledOut: false });
    expect(await groupsOf(hw, "why")).toEqual([["identical", "ana ben cy di", null]]);

    const signed = await idOf(hw, "quillon");
    await db()
      .update(assignments)
      .set({ anonymous: true })
      .where(eq(assignments.id, hw.assignmentId));
    const names = (await getGroup(hw.instructor, answer))?.members.map(({ name }) => name);
    expect(new Set(names).difference(new Set(Object.keys(SAME))).size).toBe(4);
    const shown = (await showAnswers(hw.instructor, { ...asked, submissionIds: [signed] }))[signed];
    expect(shown).toContain("two bulges");
    expect(shown).not.toMatch(/quillon/i);
  });
});

describe("a newer attempt", () => {
  let hw: TestAssignment;
  const FIRST = work("Two bulges.", addAfter("mean", code("a", "mean([1])")));
  beforeAll(async () => {
    hw = await classOf(
      Object.fromEntries(["ana", "ben", "cy", "di", "eve", "fay"].map((who) => [who, FIRST])),
    );
  });
  const handIn = async (who: string, text: string) =>
    (await hw.handIn(who, { "hw.ipynb": text })).marks;
  const PEAK = write("peak", "peak = 3");

  test("gets the marks of unchanged answers, and flags for the rest, as its preview says", async () => {
    const marker = await hw.join("Mei Sato", "marker");
    const old = await idOf(hw, "ana");
    const save = (
      questionId: string,
      points: number | null,
      notes: ReturnType<typeof note>[] = [],
    ) =>
      saveMark(marker, {
        submissionId: old,
        questionId,
        points,
        comment: "Fair.",
        notes,
        revision: 0,
      });
    await Promise.all([
      save("mean-test", 1.5, [note("added:a")]),
      save("peak-test", 0.5),
      save("why", 2),
      save("", null),
    ]);
    const files = {
      "ana.ipynb": work("Two bulges.", addAfter("mean", code("b", "mean([1])")), PEAK),
    };
    const before = await everythingStored();
    const counts = { carried: 2, flagged: 2 };
    expect((await hw.importFiles(files, { preview: true })).lines).toMatchObject([
      { marks: counts },
    ]);
    expect(await everythingStored()).toEqual(before);
    expect((await hw.importFiles(files)).lines).toMatchObject([{ marks: counts }]);

    const submissionId = await idOf(hw, "ana");
    const by = { markerName: "Mei Sato", markerId: marker.userId, flag: null };
    expect(await markOf(submissionId, "mean-test")).toMatchObject({
      ...by,
      points: 1.5,
      notes: [{ cellId: "added:b", line: 1 }],
    });
    for (const questionId of ["peak-test", ""]) {
      expect(await markOf(submissionId, questionId)).toMatchObject({
        points: null,
        comment: "",
        flag: "changed",
      });
    }
    expect(await markOf(old, "peak-test")).toMatchObject({ points: 0.5, revision: 1 });
    expect(await db().$count(markChanges, eq(markChanges.submissionId, submissionId))).toBe(4);
    expect(await getEarlierMark(marker, { submissionId, questionId: "peak-test" })).toMatchObject({
      ...{ reason: "The answer has changed", points: 0.5, markerName: "Mei Sato" },
      ...{ before: "peak = sorted(heights)[-1]", after: "peak = 3" },
      judgement: { points: 0.5, comment: "Fair.", flag: null },
    });
    expect(await getEarlierMark(marker, { submissionId, questionId: "why" })).toBeNull();
  });

  test("looks back past one that nobody marked, and earlier files keep their own marks", async () => {
    await hw.mark("ben", "why", 2);
    expect(await handIn("ben", work("Three."))).toEqual({ carried: 0, flagged: 1 });
    expect(await handIn("ben", work("Four."))).toEqual({ carried: 0, flagged: 1 });
    expect(await handIn("ben", work("Two bulges.", PEAK))).toEqual({ carried: 1, flagged: 0 });
    await handIn("ben", work("Five."));
    await hw.mark("ben", "why", 0);
    expect(await handIn("ben", work("Two bulges.", PEAK))).toBeUndefined();
    expect(await markOf(await idOf(hw, "ben"))).toMatchObject({ points: 2, flag: null });
  });

  test("that is restored catches up with what was marked meanwhile", async () => {
    await hw.mark("cy", "why", 1);
    await handIn("cy", work("Two bulges.", PEAK));
    const attempt = {
      assignmentId: hw.assignmentId,
      enrolmentId: (await hw.rowOf("cy")).student.id,
      number: 2,
    };
    await withdrawAttempt(hw.instructor, { ...attempt, withdrawn: true });
    await hw.mark("cy", "why", 3);
    await withdrawAttempt(hw.instructor, { ...attempt, withdrawn: false });
    expect(await markOf(await idOf(hw, "cy"))).toMatchObject({ points: 3, revision: 2 });
  });

  test("is flagged when the one before is marked late, unless it has a mark of its own", async () => {
    await hw.mark("di", "why", 1);
    const old = await idOf(hw, "di");
    await handIn("di", work("Two bulges.", PEAK));
    const submissionId = await idOf(hw, "di");
    async function saveLate(points: number, revision: number) {
      await saveMark(hw.instructor, {
        submissionId: old,
        questionId: "why",
        points,
        comment: "",
        revision,
      });
    }
    await saveLate(3, 1);
    expect(await markOf(submissionId)).toMatchObject({ points: null, flag: "changed" });
    expect(await getEarlierMark(hw.instructor, { submissionId, questionId: "why" })).toMatchObject({
      points: 3,
      reason: expect.stringContaining("after this one arrived"),
    });
    await hw.mark("di", "why", 2);
    await saveLate(0, 2);
    expect(await markOf(submissionId)).toMatchObject({ points: 2, flag: null });
  });

  test("of a team is flagged when the team is new, and carried when it is the same", async () => {
    await hw.mark("eve", "why", 1);
    const enrolmentIds = await Array.fromAsync(
      ["eve", "fay"],
      async (who) => (await hw.rowOf(who)).student.id,
    );
    async function together(text: string) {
      const files = await storeFiles(namedBytes({ "hw.ipynb": text }));
      return only(
        await db().transaction((tx) =>
          recordAttempts(tx, hw.assignmentId, [{ enrolmentIds, files }], "upload"),
        ),
      ).marks;
    }
    expect(await together(work("Two bulges."))).toEqual({ carried: 0, flagged: 1 });
    expect(await together(work("Two bulges.", PEAK))).toEqual({ carried: 0, flagged: 1 });
    await hw.mark("fay", "why", 3);
    expect(await together(work("Two bulges.", write("peak", "peak = 4")))).toEqual({
      carried: 1,
      flagged: 0,
    });
  });
});

test("a class that has been run is grouped by how it failed, and excerpted for the desk", async () => {
  await (await queue()).deleteAllJobs(EXECUTION_QUEUE);
  const mean = (body: string, ...changes: Change[]) =>
    answered(TIDES, write("mean", `def mean(xs):\n    ${body}`), ...changes);
  const hw = await classOf(
    {
      ana: mean("return 2"),
      ben: mean("return sorted(xs)[1]"),
      cy: mean("return 0"),
      di: mean("n = len(xs)\n    return math.fsum(xs) / n"),
      eve: mean("count=len(xs)  # How many\n    return math.fsum(xs)/count"),
      fay: mean("n = len(xs)\n    return math.fsum(xs) / n", write("imports", "")),
    },
    true,
  );
  expect(await groupsOf(hw, "mean-test")).toEqual([["identical", "di eve fay", null]]);
  const stop = await startWorker(2);
  await hw.settle().finally(stop);
  expect(await groupsOf(hw, "mean-test")).toEqual([
    ["identical", "di eve", null],
    ["failing", "ana ben", "AssertionError: assert abs(mean([4, 7]) - 5.5) < TOLERANCE"],
  ]);
  expect(await groupsOf(hw, "why")).toEqual([["blank", "ana ben cy di eve fay", null]]);

  const { notebooks, excerpts } = await getRenderedSubmission(hw.instructor, await idOf(hw, "ana"));
  expect(excerpts[0]).toEqual({
    questionId: "mean-test",
    notebook: "hw.ipynb",
    promptIds: ["mean-prompt"],
    cellIds: ["mean", "mean-test"],
  });
  expect(notebooks[0]?.cells.filter((cell) => "source" in cell)).toMatchObject([
    {
      id: "mean",
      role: "answer",
      source: "def mean(xs):\n    return 2",
      starter: expect.stringContaining("YOUR CODE HERE"),
    },
  ]);
});
