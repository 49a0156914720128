import { describe, expect, test } from "vitest";
import { getGradebook } from "@/lib/grading/get-gradebook";
import { getOriginal } from "@/lib/submissions/get-submission";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { newAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { download, sendBack, writer } from "@/testing/course-moodle";
import { everythingStored, withDatabase } from "@/testing/database";
import { deadlinesOf } from "@/testing/deadline-class";
import { fakeMoodle, type MoodleOptions, type MoodlePerson } from "@/testing/moodle";
import type { DownloadOptions } from "@/testing/moodle-downloads";
import { buildZip, unzip, zipOf } from "@/testing/zip";

withDatabase();

const [INES, KOFI, MEI] = ["Inés Varga", "Kofi Addo", "Mei Sato"];
const ines = writer(INES, { email: "ines@example.edu" });
const people = [ines, writer(KOFI), writer(MEI), writer("Noor Aziz", { files: undefined })];
const outcomes = ({ lines }: { lines: { outcome: string }[] }) => lines.map((line) => line.outcome);

async function imported(options: Partial<MoodleOptions> = {}, layout?: DownloadOptions) {
  const moodle = fakeMoodle({ people, ...options });
  const hw = await newAssignment(ESSAY_SOURCE, "Europe/Paris");
  return { moodle, hw, report: await hw.importFiles(download(moodle, layout)) };
}

test.each<[Partial<MoodleOptions>, DownloadOptions]>([
  [{}, {}],
  [{}, { folders: false }],
  [{}, { wrapper: "Downloads/hw" }],
  [{ release: "4.0" }, {}],
  [{ language: "de" }, {}],
  [{ language: "ja" }, { folders: false }],
  [{ blind: "manager" }, {}],
])("each finished mark and feedback file reaches its author: %j %j", async (options, layout) => {
  const { moodle, hw, report } = await imported({ ...options, maxGrade: 30 }, layout);
  expect(outcomes(report)).toEqual(["new", "new", "new"]);
  await hw.mark(INES, "why", 7.5);
  await hw.mark(INES, "", null, "Well put.");
  await hw.mark(KOFI, "why", 0);
  await hw.mark(MEI, "", null, "Not finished.");
  const { received, ignored, rows } = await sendBack(hw, moodle);
  expect(received).toEqual([
    [22.5, INES],
    [0, KOFI],
    [null, null],
    [null, null],
  ]);
  expect(ignored).toEqual([]);
  expect(rows.map(({ reason }) => reason)).toEqual([null, null, "Not autograded", "Not submitted"]);
  expect(moodle.gradebook().map(({ comment }) => comment.replace(/<.*?>/g, ""))).toEqual([
    "Well put.",
    "",
    "",
    "",
  ]);
});

test("namesakes, and a name that starts with a dot, keep their own work", async () => {
  const twin = writer("Kofi Twin", { name: KOFI, email: "k2@example.edu" });
  const dotted = writer(". Wulan", { email: "wulan@example.edu" });
  const { report } = await imported({ people: [writer(KOFI), twin, dotted] });
  expect(report.lines.map(({ label, students }) => [label, ...students])).toEqual([
    ["Kofi Addo_4900", "Kofi Addo, kofi@example.edu"],
    ["Kofi Addo_4899", "Kofi Addo, k2@example.edu"],
    [". Wulan_4898", ". Wulan, wulan@example.edu"],
  ]);
});

test("blind marks follow each student once identities are revealed", async () => {
  const { moodle, hw } = await imported({ blind: true });
  await hw.enrol(KOFI);
  await hw.mark("Participant 4900", "why", 9);
  await hw.mark("Participant 4899", "why", 3);
  await deadlinesOf(hw).grant(["Participant 4899"], { adjustment: { points: 1, reason: "Led." } });
  const expected = [
    [90, INES],
    [40, KOFI],
    [null, null],
    [null, null],
  ];
  expect((await sendBack(hw, moodle)).received).toEqual(expected);

  const revealed = fakeMoodle({ people });
  expect(outcomes(await hw.importFiles(download(revealed)))).toEqual(Array(3).fill("unchanged"));
  const { students } = await getGradebook(hw.instructor, hw.courseId);
  expect(students.map(({ name, sum }) => [name, sum])).toEqual([
    [INES, 9],
    [KOFI, 4],
    [MEI, null],
    ["Noor Aziz", null],
  ]);
  expect((await sendBack(hw, revealed)).received).toEqual(expected);
});

test("staff link a participant to the roster, and are told if Moodle later disagrees", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  const links = { 4900: await hw.enrol(MEI) };
  await hw.importFiles(download(fakeMoodle({ people: [writer(KOFI)], blind: true })), { links });
  await hw.mark(MEI, "why", 9);
  const revealed = fakeMoodle({ people: [writer(KOFI)] });
  const { notes } = await hw.importFiles(download(revealed));
  expect(notes).toEqual([expect.stringContaining(`4900 was ${MEI} and is now ${KOFI}`)]);
  expect((await sendBack(hw, revealed)).received).toEqual([[null, null]]);
});

test("a username is taken for the start of an address only where nothing contradicts it", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  await hw.importFiles({ "kofi.ipynb": essay("one"), "mei.ipynb": essay("two") });
  const listed = [writer(KOFI), writer(MEI, { username: "msato" })];
  await hw.importFiles({ "grades.csv": fakeMoodle({ people: listed }).downloadWorksheet() });
  const rows = await hw.rows();
  expect(rows.map(({ student, submission }) => [student.name, submission !== null])).toEqual([
    [KOFI, true],
    ["mei", true],
    [MEI, false],
  ]);
});

describe("importing again", () => {
  const first = writer(KOFI, { submittedAt: "2026-05-12T10:00" });
  const second = writer("Kofi Again", {
    ...first,
    files: { "hw.ipynb": essay("Better") },
    submittedAt: "2026-05-13T10:00",
  });
  const downloadOf = (one: MoodlePerson) => download(fakeMoodle({ people: [one] }));

  test("a preview stores nothing and says what the import then does; a repeat changes nothing", async () => {
    const hw = await newAssignment(ESSAY_SOURCE);
    const files = download(fakeMoodle({ people }));
    const before = await everythingStored();
    const preview = await hw.importFiles(files, { preview: true, autograde: true });
    expect(await everythingStored()).toEqual(before);
    expect(await hw.importFiles(files)).toEqual(preview);
    await hw.mark(KOFI, "why", 3);
    const rows = await hw.rows();
    expect(outcomes(await hw.importFiles(files))).toEqual(Array(3).fill("unchanged"));
    expect(await hw.rows()).toEqual(rows);
  });

  test("a newer download is the next attempt, and an older one never displaces it", async () => {
    const { hw } = await imported({ people: [first] });
    await hw.mark(KOFI, "why", 3);
    expect(outcomes(await hw.importFiles(downloadOf(second)))).toEqual(["new_attempt"]);
    expect(await hw.workOf(KOFI)).toMatchObject({
      attempt: 2,
      total: null,
      submittedAt: "2026-05-13T08:00:00.000Z",
    });
    const old = downloadOf(first);
    expect(outcomes(await hw.importFiles({ "old.zip": old["submissions.zip"] }))).toEqual([
      "older",
    ]);
    expect(outcomes(await hw.importFiles(old))).toEqual(["older"]);
    await hw.handIn(KOFI, { "hw.ipynb": essay("By email") });
    expect(outcomes(await hw.importFiles(old))).toEqual(["older"]);
    expect(await hw.workOf(KOFI)).toMatchObject({ attempt: 3 });
  });

  test("two downloads at once are not mixed into one submission", async () => {
    const hw = await newAssignment(ESSAY_SOURCE);
    const both = { ...downloadOf(second), "old.zip": downloadOf(first)["submissions.zip"] };
    expect(outcomes(await hw.importFiles(both))).toEqual(["unmatched", "unmatched"]);
  });

  test("it undoes neither a file that staff handed in nor an attempt set aside", async () => {
    const { moodle, hw } = await imported({ people: [ines, first] });
    await hw.handIn(KOFI, { "hw.ipynb": essay("By email") });
    await hw.mark(KOFI, "why", 8);
    const { assignmentId, instructor } = hw;
    const enrolmentId = (await hw.rowOf(INES)).student.id;
    await withdrawAttempt(instructor, { assignmentId, enrolmentId, number: 1, withdrawn: true });
    const line = { outcome: "unchanged", reason: expect.stringContaining("imported before") };
    expect((await hw.importFiles(download(moodle))).lines).toMatchObject([line, line]);
    expect((await hw.rows()).map(({ submission }) => submission?.total)).toEqual([undefined, 8]);
  });

  test("a draft is flagged until Moodle says that it was submitted", async () => {
    const { hw } = await imported({ people: [{ ...first, draft: true }] });
    expect(await hw.workOf(KOFI)).toMatchObject({ draft: true });
    await hw.importFiles(downloadOf({ ...first, submittedAt: "2026-05-14T10:00" }));
    expect(await hw.workOf(KOFI)).toMatchObject({
      attempt: 1,
      draft: false,
      submittedAt: "2026-05-14T08:00:00.000Z",
    });
  });

  test("a zip that came ahead of its worksheet gets its time from it later", async () => {
    const { hw } = await imported({ people: [first] });
    await hw.importFiles({ "new.zip": downloadOf(second)["submissions.zip"] });
    await hw.importFiles(downloadOf(second));
    expect(await hw.workOf(KOFI)).toMatchObject({
      attempt: 2,
      submittedAt: "2026-05-13T08:00:00.000Z",
    });
  });

  test("another Moodle assignment's worksheet is pointed out", async () => {
    const { hw } = await imported({ people: [first] });
    expect((await hw.importFiles(downloadOf(second), { preview: true })).notes).toEqual([]);
    const { notes } = await hw.importFiles(downloadOf({ ...first, number: 7 }), { preview: true });
    expect(notes).toEqual([expect.stringContaining("right Moodle assignment")]);
  });
});

describe("odd files", () => {
  test("staff give a stray folder to a participant, but not to one who has a folder", async () => {
    const moodle = fakeMoodle({ people });
    const hw = await newAssignment(ESSAY_SOURCE);
    const entries = (await unzip(moodle.downloadSubmissions())).map(({ path, bytes }) => [
      path,
      bytes,
    ]);
    const zip = zipOf({ ...Object.fromEntries(entries), "late/hw.ipynb": essay("Essay by Noor") });
    const files = { "grades.csv": moodle.downloadWorksheet(), "all.zip": zip };
    const lastLine = async (choice?: string, preview = true) =>
      (await hw.importFiles(files, { preview, choices: choice && { late: choice } })).lines.at(-1);
    expect(await lastLine()).toMatchObject({ label: "late", outcome: "unmatched" });
    expect(await lastLine("skip")).toMatchObject({ outcome: "skipped" });
    expect(await lastLine("participant:4899")).toMatchObject({
      outcome: "unmatched",
      reason: expect.stringContaining("Kofi Addo's too"),
    });
    expect(await lastLine("participant:4897", false)).toMatchObject({ outcome: "new" });
    await hw.mark("Noor Aziz", "why", 5);
    expect((await sendBack(hw, moodle)).received.at(-1)).toEqual([50, "Noor"]);
  });

  test("a student's zip is opened, while a PDF or a broken zip waits for a person", async () => {
    const zipped = zipOf({
      ".old/hw.ipynb": essay("Essay by nobody"),
      "work/hw.ipynb": essay(`Essay by ${KOFI}`),
    });
    const { moodle, hw, report } = await imported({
      people: [
        writer(KOFI, { files: { "work.zip": zipped } }),
        writer(MEI, { files: { "hw.pdf": "%PDF-1.7" } }),
        writer("Noor Aziz", { files: { "work.zip": zipped.subarray(0, 90) } }),
      ],
    });
    expect(report.lines.map(({ outcome, unreadable }) => [outcome, unreadable])).toEqual([
      ["new", undefined],
      ["new", expect.stringContaining("only: hw.pdf")],
      ["new", expect.stringContaining("work.zip is damaged")],
    ]);
    const original = await getOriginal(hw.instructor, (await hw.workOf(KOFI)).id);
    expect(original.files).toMatchObject([{ path: "work.zip", size: zipped.length }]);
    await hw.mark(KOFI, "why", 6);
    expect((await sendBack(hw, moodle)).received).toEqual([
      [60, KOFI],
      [null, null],
      [null, null],
    ]);
  });

  const good = { name: "Kofi Addo_4899_assignsubmission_file/hw.ipynb", content: essay("Fine") };
  test.each([
    ["cut short", buildZip([good]).subarray(0, 200), /damaged/],
    [
      "with a bad checksum",
      buildZip([good, { name: "b", content: "x", declaredCrc: 1 }]),
      /damaged/,
    ],
    ["that escapes", buildZip([good, { name: "../up.ipynb", content: "x" }]), /outside its folder/],
  ])("a zip %s imports nothing, not even the worksheet", async (_, zip, message) => {
    const hw = await newAssignment(ESSAY_SOURCE);
    const before = await everythingStored();
    const files = { "grades.csv": fakeMoodle({ people }).downloadWorksheet(), "all.zip": zip };
    await expect(hw.importFiles(files)).rejects.toThrow(message);
    expect(await everythingStored()).toEqual(before);
  });
});
