import { expect, test } from "vitest";
import { only } from "@/db/rows";
import { updateSettings } from "@/lib/assignments/update-settings";
import { getMarkSheet } from "@/lib/grading/get-mark-sheet";
import { getStudent } from "@/lib/grading/get-student";
import { saveMark } from "@/lib/grading/save-mark";
import { loadTeams } from "@/lib/similarity/load-work";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { assignmentIn, newAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { deadlinesOf, ROSTER } from "@/testing/deadline-class";
import { DEFAULT_SETTINGS } from "@/testing/use-cases/course";
import { giveTeamWork } from "./give-team-work";
import { importTeams } from "./import-teams";
import { copyTeams, setTeam } from "./set-teams";

withDatabase();

async function newClass() {
  const hw = await newAssignment(ESSAY_SOURCE);
  const staff = deadlinesOf(hw);
  const { instructor, assignmentId } = hw;
  await staff.roster(ROSTER);
  return {
    ...{ ...hw, ...staff },
    teams: async () => (await staff.page()).students.map(({ team }) => team),
    flags: async () => (await staff.page()).students.map(({ work }) => work?.flag),
    place: async (names: string[], team: string | null, preview = false) =>
      setTeam(instructor, { assignmentId, enrolmentIds: await staff.idsOf(names), team, preview }),
  };
}

test("teams come from a file or another assignment, after a preview", async () => {
  const hw = await newClass();
  const { instructor, assignmentId } = hw;
  const csv =
    'Student,Team\nada@example.edu,Otters\nBO,otters\n"Moss, Cy",Herons\nada,Herons\nNo Body,Herons\nOrla Quill,Otters';
  const file = { assignmentId, uploadId: only(await hw.upload({ "teams.csv": csv })) };
  const { lines } = await importTeams(instructor, { ...file, preview: true });
  expect(lines.map(({ outcome, reason }) => reason || outcome)).toEqual([
    ...["joined", "joined", "joined", "Row 2 is Ada Byron too."],
    ...["Nobody on the roster matches.", "Orla Quill is on the course's staff."],
  ]);
  expect(await hw.teams()).toEqual([null, null, null, null]);
  expect((await importTeams(instructor, { ...file, preview: false })).lines).toEqual(lines);
  expect(await hw.teams()).toEqual(["Otters", "Otters", "Herons", null]);

  await hw.drop(ESSAY_SOURCE, { name: "next" });
  const next = await assignmentIn(hw, "next");
  const there = { assignmentId: next.assignmentId, preview: false };
  await setTeam(instructor, { ...there, enrolmentIds: await hw.idsOf(["Di"]), team: "Solo" });
  await copyTeams(instructor, { ...there, fromId: assignmentId });
  expect((await deadlinesOf(next).page()).students.map(({ team }) => team)).toEqual(
    await hw.teams(),
  );
});

test("a change of team after a hand-in moves no work until an instructor gives it", async () => {
  const hw = await newClass();
  const { instructor, assignmentId } = hw;
  await hw.rules({ dueAt: "2026-05-01T12:00", penalty: { kind: "zero", graceMinutes: 0 } });
  await hw.place(["Ada", "Bo"], "Otters");
  await hw.grant(["Bo"], { extension: { kind: "days", days: 2 } });
  const submissionId = await hw.handIn(["Ada", "Bo"], "2026-05-02T12:00", 8);
  await hw.handIn(["Cy"], "2026-04-30T12:00", 3);
  await hw.grant(["Ada"], { adjustment: { points: 1, reason: "Led the team." } });
  expect(await hw.place(["Bo"], null, true)).toMatchObject({
    lines: [{ outcome: "left", reason: expect.stringContaining("Keeps the work") }],
    impact: { down: 1 },
  });

  await hw.place(["Cy", "Di"], "OTTERS");
  expect(await hw.totals()).toEqual([9, 8, 3, null]);
  expect(await hw.flags()).toEqual([undefined, undefined, "lacks", "lacks"]);
  const to = { enrolmentId: (await hw.row("Cy")).id, submissionId };
  const veil = (anonymous: boolean) =>
    updateSettings(instructor, { ...DEFAULT_SETTINGS, due: undefined, assignmentId, anonymous });
  await veil(true);
  await expect(giveTeamWork(instructor, { assignmentId, to })).rejects.toThrow("anonymous");
  expect(await hw.place(["Bo"], null, true)).toMatchObject({
    lines: [{ reason: "Was in Otters." }],
    impact: null,
  });
  expect(await giveTeamWork(instructor, { assignmentId })).toEqual({ given: 1 });
  expect((await hw.log()).join()).not.toContain("Given");
  await veil(false);

  const tries = await Promise.allSettled(
    [1, 2].map(() => giveTeamWork(instructor, { assignmentId, to })),
  );
  expect(tries.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await hw.totals()).toEqual([9, 8, 8, 8]);
  expect((await getStudent(instructor, to.enrolmentId)).assignments[0]?.attempts).toMatchObject([
    { counts: true, submittedAt: "2026-05-02T12:00:00.000Z" },
    { counts: false, result: { total: 3 } },
  ]);
  expect((await hw.log())[0]).toBe("Cy Moss: Given the work of the team Otters, as attempt 2.");

  await hw.place(["Ada"], "Herons");
  expect(await hw.flags()).toEqual(["outside", undefined, undefined, undefined]);
});

test("an attempt is chosen for the whole team, and only if it can count", async () => {
  const hw = await newClass();
  await hw.place(["Ada", "Bo"], "Otters");
  const first = await hw.handIn(["Ada", "Bo"], "2026-05-01T09:00", 9);
  await hw.handIn(["Ada", "Bo"], "2026-05-01T10:00", 6);
  const last = await hw.handIn(["Ada", "Bo"], "2026-05-03T10:00", 10);
  await hw.rules({ counting: "chosen", cutoffAt: "2026-05-02T12:00" });
  expect(await hw.totals()).toEqual([6, 6, null, null]);
  await hw.grant(["Ada"], { chosenSubmissionId: first });
  expect(await hw.totals()).toEqual([9, 9, null, null]);
  await expect(hw.grant(["Ada"], { chosenSubmissionId: last })).rejects.toThrow(
    "after the cut-off",
  );
  await expect(hw.grant(["Cy"], { chosenSubmissionId: first })).rejects.toThrow("no such attempt");
  expect((await loadTeams(hw.assignmentId, [first])).get(first)).toContain("team Otters");

  await hw.handIn(["Ada", "Bo"], "2026-05-04T10:00", 9);
  expect((await hw.row("Bo")).granted.chosenSubmissionId).toBe(first);
  await hw.importFiles({ "bo.ipynb": essay("By email.") });
  expect((await hw.row("Bo")).work?.counted?.number).toBe(5);

  await hw.rules({ counting: "latest" });
  await hw.grant(["Ada"], { waived: true });
  const { instructor, assignmentId } = hw;
  await withdrawAttempt(instructor, {
    assignmentId,
    enrolmentId: (await hw.row("Bo")).id,
    number: 5,
    withdrawn: true,
  });
  await updateSettings(instructor, {
    ...DEFAULT_SETTINGS,
    due: undefined,
    assignmentId,
    anonymous: true,
  });
  expect(new Set((await hw.rows()).map(({ student }) => student.id)).size).toBe(2);
});

test("a changed mark leaves no stale copy on another attempt that may count", async () => {
  const hw = await newClass();
  const handIn = async (spaces: number, who = "Ada Byron") => {
    await hw.importFiles({ [`${who}.ipynb`]: essay("The Moon.") + " ".repeat(spaces) });
    return (await hw.workOf(who)).id;
  };
  const markOf = async (id: string) => only((await getMarkSheet(hw.instructor, id)).questions).mark;
  async function mark(submissionId: string, points: number) {
    const { revision } = await markOf(submissionId);
    await saveMark(hw.instructor, {
      submissionId,
      questionId: "why",
      points,
      comment: "",
      revision,
    });
  }
  const first = await handIn(0);
  await mark(first, 7);
  const [second, third] = [await handIn(1), await handIn(2)];
  expect(await markOf(third)).toMatchObject({ points: 7 });
  await mark(first, 3);
  const flagged = { points: null, flag: "changed" };
  expect([await markOf(second), await markOf(third)]).toMatchObject([flagged, flagged]);

  await hw.rules({ counting: "chosen" });
  const [early, late] = [await handIn(0, "Bo Lind"), await handIn(1, "Bo Lind")];
  await mark(late, 5);
  await hw.grant(["Bo"], { chosenSubmissionId: early });
  expect(await markOf(early)).toMatchObject({ points: 5 });
  await mark(late, 2);
  expect(await markOf(early)).toMatchObject(flagged);
});
