import { expect, test } from "vitest";
import { newAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { download, sendBack, writer } from "@/testing/course-moodle";
import { withDatabase } from "@/testing/database";
import { fakeMoodle, type MoodleOptions } from "@/testing/moodle";
import { zipOf } from "@/testing/zip";

withDatabase();

const [INES, KOFI, MEI] = ["Ines Varga", "Kofi Addo", "Mei Sato"];
const ines = writer(INES, { group: "Owls", number: 1 });
const kofi = writer(KOFI, { group: "Owls", number: 2, files: undefined });
const mei = writer(MEI, { group: "Terns", number: 3 });
// Each group's id is also the number of a participant in the other group.
const site = (options: Partial<MoodleOptions> = {}) =>
  fakeMoodle({ people: [ines, kofi, mei], groups: { Owls: 3, Terns: 1 }, ...options });
const leftOut = (who: string) => expect.stringMatching(`^${who}.*left out of the zip`);

test.each(["4.5", "4.0"] as const)(
  "members share one mark and its feedback on %s",
  async (release) => {
    const [moodle, hw] = [site({ release }), await newAssignment(ESSAY_SOURCE)];
    expect((await hw.importFiles(download(moodle))).lines).toHaveLength(2);
    await hw.mark(KOFI, "why", 8);
    await hw.mark(MEI, "why", 5);
    expect(await hw.workOf(INES)).toMatchObject({ team: "Owls", total: 8 });
    expect(await sendBack(hw, moodle)).toMatchObject({
      ignored: [],
      received: [
        [80, INES],
        [80, INES],
        [50, MEI],
      ],
    });
  },
);

test("work that staff handed in gets its grade, and its feedback reaches no other group", async () => {
  const [moodle, hw] = [site(), await newAssignment(ESSAY_SOURCE)];
  await hw.importFiles({ "grades.csv": moodle.downloadWorksheet() });
  await hw.handIn(INES, { "hw.ipynb": essay(`Essay by ${INES}`) });
  await hw.mark(INES, "why", 8);
  const { received, notes } = await sendBack(hw, moodle);
  expect(received).toEqual([
    [80, null],
    [null, null],
    [null, null],
  ]);
  expect(notes).toContainEqual(leftOut(INES));
});

test("the same files, once Moodle's download names their group, keep their mark and are sent", async () => {
  const [moodle, hw] = [site(), await newAssignment(ESSAY_SOURCE)];
  await hw.importFiles({ "grades.csv": moodle.downloadWorksheet() });
  await hw.handIn(INES, ines.files ?? {});
  await hw.mark(INES, "why", 8);
  await hw.importFiles(download(moodle));
  expect((await sendBack(hw, moodle)).received).toEqual([
    [80, INES],
    [80, INES],
    [null, null],
  ]);
});

test.each([
  ["a stray folder", "late/hw.ipynb", "late", [80, null, null]],
  [
    "a folder whose number is another group's id",
    "Old team_1_assignsubmission_file/hw.ipynb",
    "Old team_1",
    [80, 80, null],
  ],
])("%s, matched by hand, sends no feedback", async (_, path, label, grades) => {
  const [moodle, hw] = [site(), await newAssignment(ESSAY_SOURCE)];
  const zip = zipOf({
    "Terns_1_assignsubmission_file/hw.ipynb": essay("Theirs"),
    [path]: essay(`Essay by ${INES}`),
  });
  const files = { "grades.csv": moodle.downloadWorksheet(), "all.zip": zip };
  await hw.importFiles(files, { choices: { [label]: "participant:1" } });
  await hw.mark(INES, "why", 8);
  const { received, notes } = await sendBack(hw, moodle);
  expect(received).toEqual(grades.map((grade) => [grade, null]));
  expect(notes).toContainEqual(leftOut(INES));
});

test("a former member's old attempt does not overwrite the group's feedback", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  await hw.importFiles(download(site()));
  await hw.mark(KOFI, "why", 2);
  const revised = {
    ...ines,
    files: { "hw.ipynb": essay("Essay by Ines alone") },
    submittedAt: "2026-05-14T09:00",
  };
  const moodle = site({
    people: [revised, { ...kofi, group: "Wrens" }, mei],
    groups: { Owls: 3, Terns: 1, Wrens: 9 },
  });
  await hw.importFiles(download(moodle));
  await hw.mark(INES, "why", 9);
  const { received, notes } = await sendBack(hw, moodle);
  expect(received).toEqual([
    [90, "Ines alone"],
    [20, null],
    [null, null],
  ]);
  expect(notes).toContainEqual(leftOut(KOFI));
});

test("a renamed group keeps its mark and its address", async () => {
  const hw = await newAssignment(ESSAY_SOURCE);
  await hw.importFiles(download(site()));
  await hw.mark(KOFI, "why", 2);
  const people = [...[ines, kofi].map((member) => ({ ...member, group: "Eagles" })), mei];
  const moodle = site({ people, groups: { Eagles: 3, Terns: 1 } });
  await hw.importFiles(download(moodle));
  expect((await sendBack(hw, moodle)).received).toEqual([
    [20, INES],
    [20, INES],
    [null, null],
  ]);
});

test("those in no group get their grade, and no file that could go astray", async () => {
  const moodle = site({ people: [{ ...ines, group: undefined }, mei] });
  const hw = await newAssignment(ESSAY_SOURCE);
  await hw.importFiles(download(moodle));
  await hw.mark(INES, "why", 8);
  expect((await sendBack(hw, moodle)).received).toEqual([
    [80, null],
    [null, null],
  ]);
});
