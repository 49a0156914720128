import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fakeMoodle, type MoodleOptions } from "@/testing/moodle";
import { person } from "@/testing/moodle-class";
import { unzip } from "@/testing/zip";
import { isMoodlePath, matchDownload } from "./submissions";
import { readWorksheet } from "./worksheet";

const worksheetFor = (options: MoodleOptions) =>
  readWorksheet(fakeMoodle(options).downloadWorksheet(), "grades.csv");
const named = (...paths: string[]) => paths.map((path) => ({ path, hash: path }));

const individuals = {
  people: [
    person("Jo_Ann D'Arcy", {
      number: 7,
      files: { "hw_1.py": "a", "x/d.csv": "b", "y/d.csv": "c" },
    }),
    person("Kofi Addo", { number: 8, onlineText: "<p>Hello</p>" }),
    person("Kofi Addo", { number: 9, email: "kofi2@example.edu" }),
  ],
};

/** Each group's id is also the number of somebody in the other group. */
const teams = {
  groups: { "R&D_1": 9, "Team-B": 7 },
  people: [
    person("Ines Varga", { number: 7, group: "R&D_1" }),
    person("Kofi Addo", { number: 8, group: "R&D_1" }),
    person("Mei Sato", { number: 9, group: "Team-B" }),
    person("Omar Haddad", { number: 10 }),
  ],
};

const layouts = (["4.5", "4.0"] as const).flatMap((release) =>
  [true, false].flatMap((folders) => [
    { release, folders, language: "en" as const },
    { release, folders, language: "de" as const, blind: true, wrapper: "Lab 1/download" },
  ]),
);

describe.each(layouts)("%j", (layout) => {
  async function match(options: MoodleOptions) {
    const entries = await unzip(fakeMoodle({ ...options, ...layout }).downloadSubmissions(layout));
    const files = entries.map(({ path, bytes }) => ({ path, hash: bytes.toString() }));
    return matchDownload(files, await worksheetFor({ ...options, ...layout }));
  }

  test("individuals are matched by number", async () => {
    const bundles = await match(individuals);
    const data = layout.folders ? ["x/d.csv", "y/d.csv"] : ["d.csv", "d (2).csv"];
    expect(bundles.map((b) => [b.participants, b.problem, b.files.map((f) => f.path)])).toEqual([
      [[7], null, ["hw_1.py", ...data]],
      [[8], null, ["hw.ipynb", "onlinetext.html"]],
      [[9], null, ["hw.ipynb"]],
    ]);
  });

  test("each group is one bundle, whatever its id", async () => {
    const id = (groupId: number) => (layout.release === "4.5" ? groupId : null);
    expect(await match(teams)).toMatchObject([
      { group: "R&D_1", groupId: id(9), participants: [7, 8], files: [{ path: "hw.ipynb" }] },
      { group: "Team-B", groupId: id(7), participants: [9], problem: null },
      { groupId: null, participants: [10], problem: null },
    ]);
  });
});

test("a changed name still matches, and a right name with a wrong number does not", async () => {
  const files = named("New Name_7_assignsubmission_file/a", "Kofi Addo_99_assignsubmission_file/a");
  expect(matchDownload(files, await worksheetFor(individuals))).toMatchObject([
    { folder: "New Name_7", name: "New Name", number: 7, participants: [7] },
    { participants: [], problem: expect.stringContaining("no participant 99") },
  ]);
});

test("the id of a group that the worksheet lacks is not taken for a participant", async () => {
  const files = named("Owls_8_assignsubmission_file/a", "Team-B-2_9_assignsubmission_file/a");
  const bundles = matchDownload(files, await worksheetFor(teams));
  expect(bundles.map((bundle) => bundle.participants)).toEqual([[], []]);
});

test("nor is it when the worksheet's language hides its Group column", async () => {
  const csv = fakeMoodle(teams)
    .downloadWorksheet()
    .toString()
    .replace(/.+/, "a,b,c,d,e,f,g,h,i,j,k");
  const worksheet = await readWorksheet(Buffer.from(csv), "grades.csv");
  const [bundle] = matchDownload(named("Team-B_7_assignsubmission_file/a"), worksheet);
  expect(bundle).toMatchObject({
    participants: [],
    problem: expect.stringContaining("group's id"),
  });
});

test("groups whose names clean to the same text are left for staff", async () => {
  const people = [person("Ines Varga", { group: "A_1" }), person("Mei Sato", { group: "A 1" })];
  const worksheet = await worksheetFor({ people, groups: { A_1: 1, "A 1": 2 } });
  expect(matchDownload(named("A 1_2_assignsubmission_file/a"), worksheet)).toMatchObject([
    { groupId: 2, participants: [], problem: expect.stringContaining("same folder name") },
  ]);
});

test("members' copies that differ stay apart", async () => {
  const files = named(
    "RD 1-Ines Varga_7_assignsubmission_file_/a",
    "RD 1-Kofi Addo_8_assignsubmission_file_/a",
  );
  const bundles = matchDownload(files, await worksheetFor(teams));
  expect(bundles.map((bundle) => bundle.participants)).toEqual([[7], [8]]);
});

test("two downloads in one zip are not mixed", async () => {
  const files = named("old/K_8_assignsubmission_file/a", "new/K_8_assignsubmission_file/a");
  const problem = expect.stringContaining("More than one folder");
  expect(matchDownload(files, await worksheetFor(individuals))).toMatchObject([
    { folder: "K_8", participants: [], problem },
    { folder: "K_8 (2)", participants: [], problem },
  ]);
});

test("a student cannot name a file into somebody else's folder, or out of their own", () => {
  const files = named("K_8_assignsubmission_file/J_7_assignsubmission_file/a");
  expect(matchDownload(files, null)).toMatchObject([
    {
      number: 8,
      participants: [],
      problem: null,
      files: [{ path: "J_7_assignsubmission_file/a" }],
    },
  ]);
  expect(isMoodlePath("K_8_assignsubmission_file_../a")).toBe(false);
});

test("other files come back with a problem", () => {
  const files = named("w/K_8_assignsubmission_file/a", "w/late/x/hw.py", "w/notes.txt");
  const problem = expect.stringContaining("not named the way Moodle");
  expect(matchDownload(files, null).slice(1)).toMatchObject([
    { folder: "late", files: [{ path: "x/hw.py" }], problem },
    { folder: "notes.txt", files: [{ path: "notes.txt" }], problem },
  ]);
});

test("no file is lost, and no folder or path is used twice", async () => {
  const worksheet = await worksheetFor(teams);
  const unit = fc.constantFrom("a", "Team-B", "_7", "_assignsubmission_file", "_", "/a", "/Team-B");
  const paths = fc.uniqueArray(fc.string({ unit, minLength: 1 }).map((path) => `a${path}`));
  await fc.assert(
    fc.property(paths, (all) => {
      const bundles = matchDownload(named(...all), worksheet);
      expect(bundles.flatMap((b) => b.files.map((f) => f.hash)).sort()).toEqual(all.toSorted());
      const places = bundles.flatMap((b) => b.files.map((f) => `${b.folder}\n${f.path}`));
      expect(new Set(places).size).toBe(all.length);
      expect(new Set(bundles.map((b) => b.folder)).size).toBe(bundles.length);
    }),
  );
});
