import { expect, test } from "vitest";
import { db } from "@/db/client";
import { updateSettings } from "@/lib/assignments/update-settings";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { getStudent } from "@/lib/grading/get-student";
import { endOfDayAfter } from "@/lib/text/time";
import { assignmentIn, newAssignment, newCourse } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { download } from "@/testing/course-moodle";
import { everythingStored, withDatabase } from "@/testing/database";
import { deadlinesOf, ROSTER } from "@/testing/deadline-class";
import { fakeMoodle } from "@/testing/moodle";
import { DEFAULT_SETTINGS } from "@/testing/use-cases/course";
import { setEnrolment } from "./enrolment";
import { previewRules } from "./set-rules";
import { setSectionDates } from "./set-section-dates";
import { setTerms } from "./set-terms";
import { writeRules } from "./write";

withDatabase();

const ZONE = "Europe/London";
const CONFLICT = { code: "conflict" };
const TEN_A_DAY = {
  kind: "rate",
  percent: 10,
  per: "day",
  cap: 100,
  of: "mark",
  wholeMarks: false,
  graceMinutes: 0,
} as const;

/** Due on the Friday before the clocks go forward. */
async function newClass() {
  const hw = await newAssignment(ESSAY_SOURCE, ZONE);
  const staff = deadlinesOf(hw);
  await staff.roster(ROSTER);
  await staff.rules({ dueAt: "2026-03-27T17:00" });
  return { ...hw, ...staff };
}

test("a preview counts the totals that rules move, and exceptions then correct them", async () => {
  const hw = await newClass();
  const { instructor, assignmentId } = hw;
  await hw.handIn(["Ada"], "2026-03-27T17:00", 8);
  await hw.handIn(["Bo"], "2026-03-30T16:30", 10);
  await hw.handIn(["Cy"], "2026-03-28T12:00", 5);
  await releaseFeedback(instructor, { assignmentId, released: true });
  const change = { penalty: TEN_A_DAY, missingIsZero: true };
  const stored = await everythingStored();
  expect(await previewRules(instructor, { assignmentId, change })).toEqual({
    up: 0,
    down: 2,
    filled: 1,
    blanked: 0,
    feedbackOut: true,
  });
  expect(await everythingStored()).toEqual(stored);
  await hw.rules(change);
  expect(await hw.totals()).toEqual([8, 7, 4.5, 0]);

  // Three days on the clock are 71 hours here, so Bo is still half an hour late.
  await hw.grant(["Bo"], { extension: { kind: "days", days: 3 }, note: "In hospital." });
  expect(await hw.row("Bo")).toMatchObject({
    dates: { dueAt: "2026-03-30T16:00:00.000Z", reason: "extension" },
    work: { late: { seconds: 1800 }, total: 9 },
  });
  await setSectionDates(instructor, {
    assignmentId,
    section: "B",
    change: { dueAt: "2026-03-28T12:00" },
  });
  await hw.grant(["Di"], { excused: true });
  await hw.grant(["Ada"], { adjustment: { points: -1.5, reason: "Left the lab early." } });
  expect(await hw.grant(["Ada", "Bo"], { waived: true })).toEqual({ changed: 2, unchanged: 0 });
  expect(await hw.grant(["Ada", "Bo"], { waived: true })).toEqual({ changed: 0, unchanged: 2 });
  expect(await hw.totals()).toEqual([6.5, 10, 5, null]);
  await setSectionDates(instructor, { assignmentId, section: "B", change: { dueAt: "class" } });
  expect(await hw.totals()).toEqual([6.5, 10, 4.5, null]);
  expect(await hw.log()).toContain("Bo Lind: Extension granted until 30 Mar 2026, 17:00.");

  const marker = await hw.join("Mei Sato", "marker");
  expect((await hw.row("Bo")).granted.note).toBe("In hospital.");
  expect(JSON.stringify([await hw.page(marker), await hw.log(marker)])).not.toContain("hospital");

  await updateSettings(instructor, {
    ...DEFAULT_SETTINGS,
    assignmentId,
    due: undefined,
    anonymous: true,
  });
  const veiled = JSON.stringify([await hw.page(), await hw.log()]);
  expect(veiled).toContain("Extension granted");
  expect(veiled).not.toMatch(/lab early|(?<!:\d)1\.5|03-30T16:30|handed_in|"total"/);
  await expect(hw.grant(["Cy"], { adjustment: { points: 1, reason: "Why." } })).rejects.toThrow(
    "anonymous",
  );
});

test("what cannot be is refused, and changes nothing", async () => {
  const hw = await newClass();
  const { instructor, assignmentId } = hw;
  const section = (name: string, change: object) =>
    setSectionDates(instructor, { assignmentId, section: name, change });
  await hw.rules({ cutoffAt: "2026-04-03T17:00" });
  await section("A", { dueAt: "2026-03-20T17:00" });
  const stranger = await (await newCourse()).enrol("Otto Vik");
  const stored = await everythingStored();
  for (const [call, cause] of [
    [
      () => hw.rules({ opensAt: "2026-03-27T17:00" }),
      "opening time (27 Mar 2026, 17:00) must be before",
    ],
    [() => hw.rules({ cutoffAt: "2026-03-27T16:59" }), "cannot be before the due time"],
    [() => hw.rules({ opensAt: "2026-03-21T09:00" }), "In section A"],
    [() => hw.rules({ penalty: { ...TEN_A_DAY, percent: 101 } }), "up to 100"],
    [
      () =>
        updateSettings(instructor, { ...DEFAULT_SETTINGS, assignmentId, due: "2026-05-01T12:00" }),
      "cut-off",
    ],
    [() => section("B", { cutoffAt: "2026-03-01T12:00" }), "In section B, the cut-off"],
    [() => section("Z", { dueAt: null }), "Nobody on the roster"],
    [() => hw.grant(["Ada"], { adjustment: { points: 1, reason: " " } }), "Give a reason"],
    [() => hw.grant(["Ada"], { adjustment: { points: 11, reason: "Kind." } }), "at most 10"],
    [() => hw.grant(["Ada"], { chosenSubmissionId: stranger }), "The latest attempt counts"],
    [
      () =>
        setTerms(instructor, { assignmentId, enrolmentIds: [stranger], change: { waived: true } }),
      "no such student",
    ],
  ] as const) {
    await expect(call()).rejects.toThrow(cause);
  }
  expect(await everythingStored()).toEqual(stored);
});

test("two instructors do not undo each other, or an LMS's seconds", async () => {
  const hw = await newClass();
  const { instructor, assignmentId } = hw;
  const opened = (await hw.page()).rules;
  const dueAt = new Date("2026-03-27T23:59:59Z");
  await db().transaction((tx) => writeRules(tx, instructor, assignmentId, { dueAt }));
  await Promise.all([
    hw.rules({ counting: "best" }, { counting: "latest" }),
    hw.rules({ penalty: TEN_A_DAY }, { penalty: null }),
  ]);
  await expect(
    hw.rules({ dueAt: "2026-04-01T12:00" }, { dueAt: opened.dueAt }),
  ).rejects.toMatchObject(CONFLICT);
  for (const due of ["2026-03-27T23:59", undefined]) {
    await updateSettings(instructor, { ...DEFAULT_SETTINGS, assignmentId, due });
  }
  expect((await hw.page()).rules).toMatchObject({
    dueAt: dueAt.toISOString(),
    counting: "best",
    penalty: TEN_A_DAY,
  });
  await updateSettings(instructor, { ...DEFAULT_SETTINGS, assignmentId, due: "2026-10-25T01:30" });
  expect((await hw.page()).rules.dueAt).toBe("2026-10-25T01:30:00.000Z");
  expect((await hw.log())[0]).toBe(
    "All: Due time moved from 27 Mar 2026, 23:59 to 25 Oct 2026, 01:30.",
  );

  const { extension } = (await hw.row("Ada")).granted;
  const twoDays = () => hw.grant(["Ada"], { extension: { kind: "days", days: 2 } }, { extension });
  const tries = await Promise.allSettled([
    twoDays(),
    twoDays(),
    hw.grant(["Ada"], { note: "Rowing." }),
  ]);
  expect(tries.filter(({ status }) => status === "rejected")).toMatchObject([{ reason: CONFLICT }]);
  expect((await hw.row("Ada")).granted).toMatchObject({
    extension: { dueAt: "2026-10-27T01:30:00.000Z" },
    note: "Rowing.",
  });
});

test("only those who come after the first roster, by roster or by hand, enrol late", async () => {
  const hw = await newAssignment(ESSAY_SOURCE, ZONE);
  const { instructor } = hw;
  const { rules, roster, row, page, log } = deadlinesOf(hw);
  await hw.drop(ESSAY_SOURCE, { name: "undated" });
  await rules({
    opensAt: "2026-01-05T09:00",
    dueAt: "2026-01-20T17:00",
    lateEnrolmentDays: 7,
    missingIsZero: true,
  });
  await hw.importFiles({ "ada.ipynb": essay("First.") });
  await roster(ROSTER, true);
  expect((await roster(ROSTER)).notes).toEqual([expect.stringContaining("from the start")]);
  const zed = { name: "Zed Quist", email: "zed@example.edu", files: { "hw.ipynb": essay("Too.") } };
  await hw.importFiles(download(fakeMoodle({ people: [zed] })));
  expect((await roster(`${ROSTER}\nEve Park,eve@example.edu,eve,A`)).notes).toEqual([
    expect.stringContaining("more time for hw."),
  ]);
  const enrolmentId = await hw.enrol("Flo Adler");
  const { students } = await page();
  expect(students).toHaveLength(7);
  expect(
    students.filter(({ dates }) => dates.reason === "late_enrolment").map(({ name }) => name),
  ).toEqual(["Eve Park", "Flo Adler"]);
  const { enrolledAt } = await getStudent(instructor, enrolmentId);
  expect((await row("Flo")).dates.dueAt).toBe(endOfDayAfter(enrolledAt ?? "", 7, ZONE));

  await expect(
    setEnrolment(instructor, { enrolmentId, enrolledAt: "2999-01-01T09:00" }),
  ).rejects.toThrow("future");
  await setEnrolment(instructor, { enrolmentId, enrolledAt: "2026-01-18T09:00" });
  expect(await row("Flo")).toMatchObject({
    dates: { dueAt: "2026-01-25T23:59:00.000Z" },
    work: { total: 0 },
  });
  await setEnrolment(instructor, { enrolmentId, dropped: true });
  expect(await row("Flo")).toMatchObject({ dropped: true, work: { total: null } });
  await setEnrolment(instructor, { enrolmentId, dropped: false });
  expect((await log()).slice(0, 5).join("\n")).toMatch(
    /^Flo.*Back in.*\nFlo.*Dropped.*\nFlo.*moved.*18 Jan 2026, 09:00.\nFlo.*enrolment set.*\nEve.*enrolment set/,
  );
  expect(await deadlinesOf(await assignmentIn(hw, "undated")).log()).toEqual([]);
});
